"""Fonts that draw Greek letters and signs at the codes of other characters."""

import re

UNKNOWN = "\ufffd"

_SYMBOL = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ\"$'-@\\^~"
    "\xa2\xa3\xa5\xab\xac\xad\xae\xaf\xb0\xb1\xb2\xb3\xb4\xb5\xb6\xb7\xb8\xb9\xba\xbb\xbc"
    "\xc6\xce\xd0\xd1\xd5\xd6\xd7\xdb\xdc\xde\xe5\xf2",
    "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ∀∃∋−≅∴⊥∼′≤∞↔←↑→↓°±″≥×∝∂•÷≠≡≈…∅∈∠∇∏√⋅⇔⇐⇒∑∫",
)
_WINGDINGS = dict(
    zip(
        "\xfc\xfe\xfb\xfd\xa8opqrlmn\xa1\xa7\x9f\xd8\xe0\xdf\xe8\xe7\xf0\xef\xab \x81\x82\x83\x84",
        "✓☑✗☒☐☐☐☐☐●○■○▪•‣→←→←⇒⇐★ ①②③④",
        strict=True,
    )
)
_WINGDINGS_2 = dict(zip("PROQST\xa3\x99\x98 jklm", "✓☑✗☒☒☒☐○● ①②③④", strict=True))
_PRIVATE = re.compile("[\ue000-\uf8ff]")


def as_unicode(text: str, font: str) -> str:
    """What the reader sees. A sign that is not known becomes `UNKNOWN`."""
    font = re.sub(r"[\s'\"]|mt$", "", font.lower())
    if font == "symbol" or font.startswith(("wingdings", "webdings")):
        text = re.sub("[\uf020-\uf0ff]", lambda code: chr(ord(code[0]) - 0xF000), text)
        if font == "symbol":
            return re.sub(
                "[\x80-\xaf\xb2-\xd6\xd8-\xf6\xf8-\xff]", UNKNOWN, text.translate(_SYMBOL)
            )
        signs = {"wingdings": _WINGDINGS, "wingdings2": _WINGDINGS_2}.get(font, {})
        return "".join(signs.get(c, UNKNOWN) if " " <= c <= "\xff" else c for c in text)
    return _PRIVATE.sub(UNKNOWN, text)
