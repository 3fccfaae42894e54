"""Small PDFs, written as drawing commands."""

from itertools import accumulate

from questions.formats.pdf.shapes import Box, Glyph

WORDS = ["باد", "برف", "مرده", "زنده"]


def pdf(*contents):
    """A page is a list of drawing commands and of (right edge, baseline, text as seen)."""
    shown = {c for page in contents for item in page if isinstance(item, tuple) for c in item[2]}
    codes = {c: f"{code:02x}" for code, c in enumerate(sorted(shown - {" "}), 97)} | {" ": "20"}
    pairs = "".join(f"<{code}> <{ord(c):04x}>\n" for c, code in codes.items())

    def stream(text):
        return f"<< /Length {len(text)} >>\nstream\n{text}\nendstream"

    def drawn(item):
        if isinstance(item, str):
            return item
        right, y, text = item
        return f"BT /F 10 Tf {right - 6 * len(text)} {y} Td <{''.join(map(codes.get, text))}> Tj ET"

    kids = " ".join(f"{5 + 2 * n} 0 R" for n in range(len(contents)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(contents)} /MediaBox [0 0 595 842] >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Courier /ToUnicode 4 0 R /FirstChar 0 "
        f"/LastChar 255 /Widths [{'600 ' * 256}] /Encoding << /Differences [97 {'/x ' * 150}]"
        " >> >>",
        stream(f"begincmap {len(codes)} beginbfchar\n{pairs}endbfchar endcmap"),
    ]
    for n, page in enumerate(contents):
        fonts = "/Resources << /Font << /F 3 0 R >> >>"
        objects += [f"<< /Type /Page /Parent 2 0 R /Contents {6 + 2 * n} 0 R {fonts} >>"]
        objects += [stream("\n".join(map(drawn, page)))]
    body = "".join(f"{n} 0 obj\n{text}\nendobj\n" for n, text in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF".encode()


def question(number, stem, right=550, top=700):
    """`stem` is as seen, from left to right."""
    options = [f"{word[::-1]} ({n}" for n, word in enumerate(WORDS, 1)]
    rows = [f"{stem} -{number}", *options, f"2 :{'پاسخ'[::-1]}"]
    return [(right, top - 16 * n, row) for n, row in enumerate(rows)]


def asking(number):
    return f"؟{'کدام'[::-1]} {number} {'حالت'[::-1]}"


def ruled(left, bottom, widths, height):
    """A table of one row."""
    edges = accumulate(widths, initial=left)
    return [f"{x} {bottom} {width} {height} re S" for x, width in zip(edges, widths, strict=False)]


def glyph(text, left, baseline, size=10):
    box = Box(left, baseline - 0.2 * size, left + 0.6 * size, baseline + 0.75 * size)
    return Glyph(text, box, baseline, size, 0)
