import pytest

from questions.formats import FormatError
from tests.support.booklets import STEM, VALUES, file
from tests.support.files import PNG, gist, notes, only, read, zipped

MIMETYPE = "application/vnd.oasis.opendocument.text"
STYLES = """<automatic-styles>
<style family="text" name="Up"><text-properties text-position="33% 100%"/></style>
<style family="text" name="Power" parent-style-name="Up"/>
<style family="text" name="Hidden"><text-properties display="none"/></style>
<style family="paragraph" name="Key"><text-properties font-weight-complex="bold"/></style>
<list-style name="L">
<list-level-style-number level="1" num-format="1" num-suffix="-" start-value="5"/>
<list-level-style-number level="2" num-format="ا, ب, ج, ..." num-prefix="(" num-suffix=")"/>
</list-style></automatic-styles>"""


def odt(body):
    content = f"<document-content>{STYLES}<body><text>{body}</text></body></document-content>"
    return zipped({"mimetype": MIMETYPE, "content.xml": content, "Pictures/a.png": PNG})


def question(stem, settings=""):
    items = (f'<p style-name="{"Key" * (value == VALUES[2])}">{value}</p>' for value in VALUES)
    options = "".join(f"<list-item>{item}</list-item>" for item in items)
    item = f"<list-item><p>{stem}</p><list>{options}</list></list-item>"
    return f'<list style-name="L" {settings}>{item}</list>'


def test_lists_are_counted_from_their_start_and_across_a_break():
    imported = read(odt(question(STEM) + "<p/>" + question("برش؟", 'continue-numbering="true"')))
    assert (imported.format, [q.number for q in imported.questions]) == ("odt", [5, 6])
    assert gist(odt(question(STEM))) == [(STEM, VALUES, 3)]


def test_styles_raise_and_hide_text_and_pictures_are_kept():
    stem = '2×10<span style-name="Power">5</span><s/>چند؟<span style-name="Hidden">۳</span>'
    picture = '<frame anchor-type="as-char"><image href="Pictures/a.png"/></frame>'
    found = only(odt(question(stem + picture)))
    assert found.data["stem"] == f"2×10⁵ چند؟![]({next(iter(found.data['images']))})"
    assert "Hidden text was left out." in notes(found)


@pytest.mark.parametrize(
    ("math", "tex", "tags"),
    [
        ("<mover><mi>y</mi><mo>¯</mo></mover>", r"\bar{y}", None),
        ("<msubsup><mi>f</mi><mi>c</mi><mo>′</mo></msubsup>", "{f}'_{c}", None),
        ("<mroot><mi>x</mi><mn>3</mn></mroot>", r"\sqrt[3]{x}", None),
        ("<menclose><mi>x</mi></menclose>", "x", ["check-import"]),
    ],
)
def test_a_formula_becomes_tex_or_is_flagged(math, tex, tags):
    data = only(odt(question(f"<frame><object><math>{math}</math></object></frame>؟"))).data
    assert (data["stem"], data.get("tags")) == (f"${tex}$؟", tags)


def test_formulas_tables_drawings_footnotes_and_boxes_as_libreoffice_saves_them():
    found = [question.data for question in read(file("formulas-and-boxes.odt")).questions]
    assert found[0]["options"][1] == r"$\frac{q{L}^{2}}{8}$"
    assert found[2]["stem"].startswith("دهانه تیر ۶ متر")
    assert "| ۱ | ۲۰۰ |" in found[2]["stem"]
    assert found[3]["tags"] == ["missing-image"]
    assert found[4]["stem"] == "بار زنده (Live load) چند است؟"
    assert ["f′c = 25 MPa" in data["stem"] for data in found[4:]] == [False, True, True]


def test_a_document_with_a_password_is_refused():
    files = {
        "mimetype": MIMETYPE,
        "content.xml": "x",
        "META-INF/manifest.xml": "<encryption-data/>",
    }
    with pytest.raises(FormatError, match="password"):
        read(zipped(files))
