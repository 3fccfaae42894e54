"""Small booklets, as text and as Word files."""

from pathlib import Path

from tests.support.files import PNG, read, zipped

FILES = Path(__file__).parents[1] / "questions/formats/booklets/files"
STEM = "لنگر تیر چقدر است؟"
VALUES = ["۱۰ متر", "۲۰ متر", "۳۰ متر", "۴۰ متر"]
OPTIONS = "\n".join(f"{label}) {value}" for label, value in zip("۱۲۳۴", VALUES, strict=True))
LETTERED = "\n".join(f"{x}) {value}" for x, value in zip(["الف", *"بجد"], VALUES, strict=True))

SPACES = " ".join(f'xmlns:{prefix}="urn:{prefix}"' for prefix in ("w", "m", "a", "r", "v"))
NUMBERING = f"""<w:numbering {SPACES}><w:abstractNum w:abstractNumId="0">
<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1-"/></w:lvl>
<w:lvl w:ilvl="1"><w:start w:val="1"/><w:numFmt w:val="arabicAbjad"/><w:lvlText w:val="%2)"/>
</w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>"""


def file(name):
    return (FILES / name).read_bytes()


def asked(*numbers, options=OPTIONS):
    """Questions with no keys, each with a stem of its own."""
    return "".join(f"{n}- در حالت {i} {STEM}\n{options}\n" for i, n in enumerate(numbers))


def keys(source):
    return [question.data.get("key") for question in read(source).questions]


def unaccounted(imported):
    """The lines that no question and nothing skipped names."""
    entries = [*imported.questions, *imported.skipped]
    named = {at for found in entries for part in (found.lines, *found.also) for at in range(*part)}
    return [
        x.text.chars for at, x in enumerate(imported.booklet.lines) if x.text and at not in named
    ]


def run(text, style=""):
    return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(content, level=None):
    numbered = f'<w:pPr><w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="1"/></w:numPr></w:pPr>'
    runs = content if "<" in content else run(content)
    return f"<w:p>{'' if level is None else numbered}{runs}</w:p>"


def paragraphs(text):
    return "".join(map(paragraph, text.split("\n")))


def table(*rows):
    cells = ("".join(f"<w:tc>{paragraphs(cell)}</w:tc>" for cell in row) for row in rows)
    return "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in cells) + "</w:tbl>"


def docx(*blocks, styles=""):
    body = "".join(blocks)
    return zipped(
        {
            "word/document.xml": f"<w:document {SPACES}><w:body>{body}</w:body></w:document>",
            "word/numbering.xml": NUMBERING,
            "word/styles.xml": f"<w:styles {SPACES}>{styles}</w:styles>",
            "word/_rels/document.xml.rels": '<L><R Id="a" Target="media/image1.png"/></L>',
            "word/media/image1.png": PNG,
        }
    )
