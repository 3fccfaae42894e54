import pytest
from PIL import Image

from mabhas.appeals.official import sittings
from mabhas.appeals.official.pdfs import imaging, limits, page_edits, pictures, uploads
from mabhas.appeals.official.pdfs.layout import Layout
from mabhas.core.errors import Conflict, Refused
from tests.appeals import factories as make
from tests.appeals.official import past_papers as past
from tests.support.factories import make_code

pytestmark = pytest.mark.django_db
BLOCK = {"page": 1, "left": 0.07, "top": 0.06, "right": 0.26, "bottom": 0.3}


@pytest.fixture
def pdf():
    sitting = make.make_sitting()
    return past.make_pdf(sitting, make.make_booklet(sitting, "B", "4-1"))


def shades(picture):
    return imaging.decoded(bytes(picture.content)).convert("L").getextrema()


def test_boxes_go_to_the_question_that_the_booklet_prints_there(pdf):
    make_code()
    printed = past.mark_question(pdf, 1, [BLOCK, past.BOX | {"page": 2}], "۱-۱")
    first, second = printed.pictures.all()
    assert (printed.number, first.page.number, second.page.number) == (4, 1, 2)
    assert shades(first)[1] < 40
    past.mark_question(pdf, 1, [BLOCK])
    assert (printed.pictures.count(), [c.reference for c in printed.citations]) == (1, ["t1:1-1"])


@pytest.mark.parametrize(
    "fault",
    [
        {"page": 3},
        {"right": 0.07},
        {"top": 0.9},
        {"left": -0.1},
        {"bottom": 2},
        {"top": float("nan")},
    ],
)
def test_a_bad_box_leaves_the_old_one(pdf, fault):
    printed = past.mark_question(pdf)
    with pytest.raises(Refused):
        past.mark_question(pdf, 1, [BLOCK | fault])
    assert printed.pictures.get().edges == [0, 0, 1, 0.5]


def test_boxes_and_clauses_keep_their_places_when_the_order_is_corrected(pdf):
    def first():
        question = Layout(uploads.ready_pdf(sitting), editor=True).questions()[0]
        return question["number"], question["boxes"][0]["left"], question["clauses"]

    make_code()
    sitting = pdf.sitting
    past.mark_question(pdf, 1, [BLOCK], "1-1")
    past.mark_question(pdf, 3)
    make.make_booklet(sitting, "B", "2 3 4 1")
    assert first() == (2, 0.07, "t1:1-1")
    make.make_booklet(sitting, "A", "1-4")
    uploads.edit(sitting, sitting.created_by, booklet="A")
    assert first() == (1, 0.07, "t1:1-1")
    assert [q.number for q in sitting.questions.all() if q.pictures.all()] == [1, 3]
    with pytest.raises(Conflict):
        sittings.remove_booklet(sitting.booklets.get(name="A"), sitting.created_by)


def test_a_turned_page_takes_its_boxes_along(pdf):
    printed = past.mark_question(pdf, 1, [BLOCK])
    page_edits.edit_page(pdf.sitting, pdf.sitting.created_by, 1, turn=True)
    picture = printed.pictures.get()
    assert (picture.page.width, picture.page.height) == (297, 210)
    assert picture.edges == pytest.approx([0.7, 0.07, 0.94, 0.26])
    assert shades(picture)[1] < 40


def test_the_last_page_cannot_be_hidden(pdf):
    page_edits.edit_page(pdf.sitting, pdf.sitting.created_by, 1, hidden=True)
    assert [page["number"] for page in Layout(pdf).pages()] == [2]
    with pytest.raises(Conflict):
        page_edits.edit_page(pdf.sitting, pdf.sitting.created_by, 2, hidden=True)


def test_a_figure_is_added_once_and_outlasts_the_pdf(pdf):
    tutor, printed = pdf.sitting.created_by, past.mark_question(pdf)
    assert pictures.cut_figure(printed, tutor, BLOCK) == pictures.cut_figure(printed, tutor, BLOCK)
    uploads.remove(pdf.sitting, tutor)
    assert printed.pictures.get().is_figure


def upload(content):
    printed = make.make_sitting().questions.first()
    return pictures.upload_figure(printed, printed.sitting.created_by, past.file(content))


def test_an_uploaded_figure_is_upright_on_white_and_small():
    exif = Image.Exif()
    exif[0x0112] = 6  # A phone held upright.
    photo = upload(past.saved(past.drawing(size=(2800, 1400)), "JPEG", exif=exif))
    assert (photo.width, photo.height) == (700, 1400)
    assert shades(upload(past.saved(Image.new("RGBA", (9, 9))))) == (255, 255)
    assert shades(upload(past.saved(Image.new("I;16", (9, 9), 2**15))))[0] == pytest.approx(
        128, abs=3
    )


@pytest.mark.parametrize(
    "content", [b"<svg/>", past.scan(), past.saved(past.drawing())[:200]], ids=len
)
def test_a_figure_must_be_a_sound_image(content):
    with pytest.raises(Refused, match="not a sound"):
        upload(content)


def test_a_figure_of_too_many_pixels_is_not_decoded(monkeypatch):
    monkeypatch.setattr(limits, "FIGURE_PIXELS", 1000)
    with pytest.raises(Refused, match="at most"):
        upload(past.saved(past.drawing()))
