import pytest

from tests.support.booklets import (
    LETTERED,
    OPTIONS,
    STEM,
    VALUES,
    asked,
    docx,
    file,
    keys,
    paragraph,
    paragraphs,
    run,
    table,
    unaccounted,
)
from tests.support.files import PNG_BASE64, gist, notes, only, read

ENDING = table(["۱) یک", "۲) دو"], ["۳) سه", "۴) چهار"]) + paragraph("گزینه (۳)")
WORDS = ["یک", "دو", "سه", "چهار"]


def test_automatic_numbers_are_counted_as_word_shows_them():
    options = "".join(paragraph(word, 1) for word in WORDS)
    file = docx(*(paragraph(s, 0) + options + paragraph("پاسخ: ج") for s in ("نخست", "سپس")))
    assert gist(file) == [("نخست", WORDS, 3), ("سپس", WORDS, 3)]


def test_equations_scripts_and_symbols_survive_and_deleted_text_does_not():
    x = "<m:r><m:t>x</m:t></m:r>"
    equation = (
        f"<m:oMath><m:f><m:num><m:sSup><m:e>{x}</m:e><m:sup><m:r><m:t>2</m:t></m:r></m:sup></m:sSup>"
        f"</m:num><m:den><m:rad><m:deg/><m:e><m:d><m:e>{x}</m:e></m:d></m:e></m:rad></m:den></m:f>"
        "</m:oMath>"
    )
    square = run(" mm") + run("2", '<w:vertAlign w:val="superscript"/>')
    phi = '<w:r><w:sym w:font="Symbol" w:char="F066"/></w:r>'
    file = docx(paragraph(f"{phi}{equation}{square}<w:del>{run('old')}</w:del>", 0), ENDING)
    assert gist(file) == [(r"φ$\frac{{x}^{2}}{\sqrt{\left(x\right)}}$ mm²", WORDS, 3)]


def test_pictures_and_data_tables_stay_in_the_stem():
    picture = paragraph('<w:r><w:drawing><a:blip r:embed="a"/></w:drawing></w:r>')
    data = only(docx(paragraph("کدام؟", 0), picture, table(["b", "h"], ["30", "50"]), ENDING)).data
    (name,) = data["images"]
    assert data["stem"] == f"کدام؟\n\n![]({name})\n\n| b | h |\n| --- | --- |\n| 30 | 50 |"
    assert data["images"][name] == PNG_BASE64


def test_an_old_equation_object_is_reported_as_a_missing_image():
    question = only(docx(paragraph(run("کدام؟") + "<w:r><w:object/></w:r>", 0), ENDING))
    assert question.data["tags"] == ["missing-image"]
    assert notes(question) == [
        'The image "drawing" is not in the file as PNG, JPEG, GIF or WebP. Add it.'
    ]


def test_a_table_with_headers_is_read_like_a_spreadsheet():
    file = docx(table(["سؤال", "گزینه ۱", "گزینه ۲", "پاسخ"], ["کدام؟", "آری", "نه", "۲"]))
    assert gist(file) == [("کدام؟", ["آری", "نه"], 2)]


def test_an_underlined_word_stays_stressed_and_an_underlined_label_still_counts():
    under = '<w:u w:val="single"/>'
    stem = paragraph(run("کدام ") + run("نی", under) + run("ست", under) + run("؟"), 0)
    file = docx(stem, paragraph("۱) آری ۲) نه"), paragraph(run("گزینه ۲", under)))
    assert gist(file) == [("کدام **نیست**؟", ["آری", "نه"], 2)]


RAISED = '<w:vertAlign w:val="superscript"/>'
PICTURE = '<w:r><w:drawing><a:blip r:embed="a"/></w:drawing></w:r>'
STYLES = f"""<w:style w:styleId="Up"><w:rPr>{RAISED}</w:rPr></w:style>
<w:style w:styleId="Power"><w:basedOn w:val="Up"/></w:style>
<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:styleId="Strong"><w:rPr><w:b/></w:rPr></w:style>"""


def stem(*runs):
    return only(docx(paragraph("".join(runs), 0), ENDING, styles=STYLES)).data["stem"]


@pytest.mark.parametrize(
    "name", ["marks-column-in-option", "exam-grid", "key-table-vertical", "key-bold"]
)
def test_grids_key_tables_and_bold_keys(name):
    imported = read(file(f"{name}.docx"))
    assert [q.data["key"] for q in imported.questions] == [2, 3, 4]
    assert imported.questions[0].data["options"] == ["۱۰ kN.m", "۲۰ kN.m", "۴۰ kN.m", "۸۰ kN.m"]
    assert unaccounted(imported) == []


def test_struck_and_hidden_text_is_left_out_with_a_note():
    first, second = read(file("struck-and-hidden-text.docx")).questions
    assert first.data["stem"] == "دهانه تیر 6 متر است. برش چند است؟"
    assert second.data["stem"] == "لنگر تیر چند است؟"
    assert notes(first) + notes(second) == [
        'Struck-out text was left out. "4"',
        "Hidden text was left out.",
    ]


@pytest.mark.parametrize("style", ["<w:dstrike/>", '<w:rStyle w:val="Secret"/>'])
def test_text_may_be_struck_twice_or_hidden_by_its_style(style):
    assert stem(run("4", style), run("6", '<w:strike w:val="0"/>'), run(" چند؟")) == "6 چند؟"


@pytest.mark.parametrize("style", [RAISED, '<w:rStyle w:val="Power"/>', '<w:position w:val="8"/>'])
def test_a_power_is_kept_however_it_was_raised(style):
    assert stem(run("2×10"), run("-", style), run("5", style), run(" چند؟")) == "2×10⁻⁵ چند؟"


def test_a_lowered_letter_stays_with_its_base():
    assert stem(run("اگر f′"), run("c", '<w:position w:val="-6"/>')) == r"اگر $f'_{\text{c}}$"


def test_accents_and_primes_are_as_written():
    assert only(file("omml-bar-prime.docx")).data["stem"] == r"Find $\bar{y}$ when $f'_{c}=30$."


@pytest.mark.parametrize(
    ("mark", "said"),
    [
        (run("۲۰ متر", '<w:rStyle w:val="Strong"/>'), "is in bold"),
        (run("۲۰ متر", "<w:bCs/>"), "is in bold"),
        (run("۲۰ متر", '<w:u w:val="single"/>'), "is underlined"),
        (run("۲۰ متر", '<w:highlight w:val="yellow"/>'), "is highlighted"),
        (run("۲۰ متر", "<w:iCs/>"), "is in italics"),
        (run("۲۰ متر", '<w:shd w:fill="00FF00"/>'), "is highlighted"),
        (run("۲۰ متر", '<w:color w:val="FF0000"/>'), "is in another colour"),
        (run("۲۰ متر ") + '<w:r><w:sym w:font="Wingdings" w:char="F0FC"/></w:r>', "is ticked"),
    ],
)
def test_the_option_that_stands_out_is_the_key(mark, said):
    labels = [run(f"{label}) ", "<w:b/>") for label in "۱۲۳۴"]
    texts = [mark if value == "۲۰ متر" else run(value) for value in VALUES]
    options = [paragraph(label + text) for label, text in zip(labels, texts, strict=True)]
    question = only(docx(paragraph(STEM, 0), *options, styles=STYLES))
    assert (question.data["options"], question.data["key"]) == (VALUES, 2)
    assert notes(question) == [f"Option 2 was taken as the key because it {said}."]


@pytest.mark.parametrize(("bold", "ending"), [("۱۳", ""), ("۱۲۳۴", ""), ("۱", "پاسخ: ۲")])
def test_bold_that_singles_out_no_option_or_another_gives_no_key(bold, ending):
    options = [paragraph(run(x, "<w:b/>" * (x[0] in bold))) for x in OPTIONS.split("\n")]
    assert keys(docx(paragraph(STEM, 0), *options, paragraph(ending))) == [None]


@pytest.mark.parametrize("second", ["2d", "*2*d"])
def test_a_symbol_in_italics_is_no_key(second):
    def option(label, text):
        parts = enumerate(f"{label}) {text}".split("*"))
        return paragraph("".join(run(part, "<w:i/>" * (at % 2)) for at, part in parts))

    options = map(option, "۱۲۳۴", ["*d*", second, "3d", "4d"])
    assert keys(docx(paragraph(STEM, 0), *options)) == [None]


def test_pictures_may_be_the_options():
    data = only(file("picture-options-in-table.docx")).data
    assert (data["options"], data["key"]) == ([f"![]({name})" for name in data["images"]], 3)


def test_a_picture_that_floats_beside_an_option_is_the_stems():
    floating = PICTURE.replace("<a:blip", "<a:anchor/><a:blip")
    lines = [run(line) + floating * (line[0] == "۲") for line in OPTIONS.split("\n")]
    data = only(docx(paragraph(STEM, 0), *map(paragraph, lines))).data
    assert (data["options"], data["stem"]) == (
        VALUES,
        f"{STEM}\n\n![]({next(iter(data['images']))})",
    )


@pytest.mark.parametrize(
    "rows",
    [
        [["الف", VALUES[0], "ب", VALUES[1]], ["ج", VALUES[2], "د", VALUES[3]]],
        [[f"{label})", value] for label, value in zip("۱۲۳۴", VALUES, strict=True)],
        [["(۱)", "(۲)", "(۳)", "(۴)"], VALUES],
        [VALUES, ["الف", "ب", "ج", "د"]],
        [[f"۱) {VALUES[0]}", f"۳) {VALUES[2]}"], [f"۲) {VALUES[1]}", f"۴) {VALUES[3]}"]],
    ],
)
def test_options_may_lie_in_a_table(rows):
    assert gist(docx(paragraph(STEM, 0), table(*rows), paragraph("پاسخ: ۳"))) == [(STEM, VALUES, 3)]


@pytest.mark.parametrize(
    "rows",
    [
        [["ردیف", "سؤال", "پاسخ", "نمره"], ["۱", f"{STEM}\n{LETTERED}", "ج", "۲"]],
        [["بارم", "شرح سؤال", "ردیف"], ["۱", f"{STEM}\n{LETTERED}\nپاسخ: ج", "۱"]],
        [["۱", STEM, "۱ نمره"], ["", OPTIONS, ""], ["", "گزینه ۳ صحیح است", ""]],
        [["۱", STEM], OPTIONS.split("\n"), ["پاسخ", "گزینه ۳"]],
    ],
)
def test_a_question_may_lie_in_a_grid(rows):
    assert gist(docx(table(*rows))) == [(STEM, VALUES, 3)]


@pytest.mark.parametrize(
    "rows",
    [
        [["سؤال", "۱", "۲", "۳"], ["پاسخ", "۲", "۳", "۴"]],
        [["۱", "۲", "۳"], ["ب", "ج", "د"]],
        [["۳", "۲", "۱", "سؤال"], ["۴", "۳", "۲", "کلید"]],
        [["پاسخ", "سؤال"], ["۲", "۱"], ["۳", "۲"], ["۴", "۳"]],
        [["سؤال", "گزینه", "سؤال", "گزینه"], ["۱", "۲", "۳", "۴"], ["۲", "۳", "", ""]],
        [["سؤال", *"۱۲۳۴"], ["۱", "", "×", "", ""], ["۲", "", "", "×", ""], ["۳", "", "", "", "×"]],
        [["۱- ب", "۲- ج", "۳- د"]],
        [["سؤال", "پاسخ", "توضیح"], ["۱", "۲", "زیرا"], ["۲", "۳", "چون"], ["۳", "۴", "بند ۹"]],
    ],
)
@pytest.mark.parametrize("title", ["پاسخنامه", ""])
def test_a_table_of_keys_may_run_any_way(rows, title):
    assert keys(docx(paragraphs(asked(1, 2, 3) + title), table(*rows))) == [2, 3, 4]


def test_tracked_changes_are_accepted_with_a_note():
    gone = f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr><w:del>{run('۵) ۵۰')}</w:del></w:p>"
    changed = f"<w:del>{run('۴')}</w:del><w:ins>{run('۶')}</w:ins>{run(' چند؟')}"
    question = only(docx(paragraph(changed, 0), gone, ENDING))
    assert (question.data["stem"], question.data["options"]) == ("۶ چند؟", WORDS)
    assert notes(question) == [
        "It has tracked changes, and was read as if all of them were accepted."
    ]


def test_a_sign_that_is_not_known_keeps_its_question_a_draft():
    sign = '<w:r><w:sym w:font="Webdings" w:char="F021"/></w:r>'
    assert only(docx(paragraph(run("کدام؟") + sign, 0), ENDING)).data["tags"] == ["check-import"]
