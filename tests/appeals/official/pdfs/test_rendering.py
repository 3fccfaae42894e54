import io
import sys
from datetime import timedelta

import pypdfium2
import pytest
from django.utils import timezone
from PIL import Image

from mabhas.appeals import tasks
from mabhas.appeals.models import BookletPdf, Page, Picture
from mabhas.appeals.official.pdfs import failures, imaging, limits, renderer, rendering, uploads
from mabhas.core.errors import Forbidden, Refused
from tests.appeals import factories as make
from tests.appeals.official import past_papers as past
from tests.support.factories import make_user

pytestmark = pytest.mark.django_db


def blank(*sizes):
    document, target = pypdfium2.PdfDocument.new(), io.BytesIO()
    for size in sizes:
        document.new_page(*size)
    document.save(target)
    return target.getvalue()


def with_rotation(content, degrees):
    document, target = pypdfium2.PdfDocument(content), io.BytesIO()
    document[0].set_rotation(degrees)
    document.save(target)
    return target.getvalue()


def encrypted():
    secret = b"<" + b"ab" * 32 + b">"
    lock = b"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O %s /U %s >>" % (secret, secret)
    return past.scan().replace(b"/Root", lock + b" /Root")


def huge_scan():
    return (
        past.scan().replace(b"/Width 210", b"/Width 9999").replace(b"/Height 297", b"/Height 9999")
    )


@pytest.fixture
def in_process(monkeypatch):
    """The renderer without the cost of a process, one page a turn."""
    monkeypatch.setattr(renderer, "_limit", lambda kind, most: None)
    monkeypatch.setattr(limits, "TURN_SECONDS", 0)
    monkeypatch.setattr(limits, "PAGE_PIXELS", 100_000)

    def run(words, **_):
        renderer.main(renderer.Path(words[-5]), *map(int, words[-4:]))

    monkeypatch.setattr(rendering.subprocess, "run", run)


def block_corner(page):
    """Which quarter holds the drawing's black block."""
    quarters = (
        imaging.decoded(bytes(page.content)).convert("L").resize((2, 2), Image.Resampling.BOX)
    )
    shades = list(quarters.tobytes())
    return ["top left", "top right", "bottom left", "bottom right"][shades.index(min(shades))]


@pytest.mark.slow
def test_a_real_child_renders_pages_of_any_size_within_the_limits():
    poster = past.saved(past.drawing(), "PDF", resolution=2)  # Nearly four metres high.
    pdf = past.render(past.upload(make.make_sitting(), b"\xef\xbb\xbf\r\n" + poster))
    page = pdf.pages.get()
    assert (pdf.status, bytes(pdf.content)) == ("ready", b"")
    assert 0.9 * limits.PAGE_PIXELS < page.width * page.height <= limits.PAGE_PIXELS
    assert block_corner(page) == "top left"


def test_each_turn_shows_progress_and_a_repeated_message_does_nothing(in_process):
    pdf = past.upload(make.make_sitting(), past.scan(*map(past.drawing, (1, 2, 3))))
    assert rendering.take_turn(pdf.pk)
    pdf.refresh_from_db()
    assert (pdf.status, pdf.pages_done, pdf.page_count) == ("rendering", 1, 3)
    assert past.render(pdf).status == "ready"
    assert not rendering.take_turn(pdf.pk)
    assert [page.number for page in pdf.pages.all()] == [1, 2, 3]


@pytest.mark.parametrize(
    ("flag", "asked", "corner"),
    [(90, 0, "top right"), (0, 270, "bottom left"), (90, 90, "bottom right")],
)
def test_rotation(in_process, flag, asked, corner):
    pdf = past.upload(make.make_sitting(), with_rotation(past.scan(), flag), rotation=asked)
    assert block_corner(past.render(pdf).pages.get()) == corner


@pytest.mark.parametrize(
    ("content", "failure", "words"),
    [
        (encrypted, "encrypted", "password"),
        (lambda: past.scan()[:900], "damaged", "damaged"),
        (lambda: b"%PDF-1.7 and nothing else", "damaged", "damaged"),
        (blank, "damaged", "damaged"),
        (lambda: blank((595, 842)), "blank", "blank"),
        (lambda: blank(*[(595, 842)] * 81), "too-many-pages", "more than 80"),
        (lambda: blank((595, 842), (20, 14000)), "odd-page", "Page 2 "),
        (huge_scan, "huge-scan", "80 million"),
    ],
)
def test_a_bad_file_says_why_and_leaves_the_paper_on_offer(in_process, content, failure, words):
    earlier = past.make_pdf()
    pdf = past.render(past.upload(earlier.sitting, content()))
    assert (pdf.status, pdf.failure, pdf.pages.count()) == ("failed", failure, 0)
    assert words in failures.reason(pdf)
    assert uploads.ready_pdf(earlier.sitting) == earlier


@pytest.mark.parametrize(
    "child", ["import time; time.sleep(60)", "import os; os.kill(os.getpid(), 9)"]
)
def test_a_child_that_hangs_or_dies_fails_only_its_file(monkeypatch, child):
    monkeypatch.setattr(rendering, "RENDERER", [sys.executable, "-c", child])
    monkeypatch.setattr(limits, "TURN_SECONDS", 0)
    monkeypatch.setattr(limits, "PAGE_SECONDS", 0.3)
    assert past.render(past.upload(make.make_sitting(), past.scan())).failure == "too-heavy"


def test_the_sweep_takes_over_from_a_lost_worker_but_not_for_ever(
    in_process, django_capture_on_commit_callbacks
):
    def swept(**fields):
        BookletPdf.objects.filter(pk=pdf.pk).update(**fields)
        with django_capture_on_commit_callbacks(execute=True):
            tasks.sweep_past_papers()
        pdf.refresh_from_db()
        return pdf.status

    pdf = past.upload(make.make_sitting(), past.scan())
    assert swept(busy_until=timezone.now() + timedelta(seconds=60)) == "rendering"
    assert swept(busy_until=timezone.now()) == "ready"
    pdf = past.upload(pdf.sitting, past.scan())
    assert swept(seconds=limits.TOTAL_SECONDS) == "failed"


def test_a_replacement_keeps_the_pages_only_of_those_who_sat_them(in_process):
    sat = past.make_pdf()
    past.mark_question(sat)
    attempt = past.sit(sat, [1], submit=False)
    past.render(past.upload(sat.sitting, past.scan()))
    newest = past.render(past.upload(sat.sitting, past.scan()))
    assert list(sat.sitting.pdfs.values_list("pk", "status")) == [
        (sat.pk, "withdrawn"),
        (newest.pk, "ready"),
    ]
    assert (attempt.pdf.pages.count(), Page.objects.count(), Picture.objects.count()) == (2, 3, 0)


def test_what_an_upload_refuses_at_once(monkeypatch):
    def refusal(content=b"%PDF-1.7", **fields):
        with pytest.raises(Refused) as refused:
            past.upload(sitting, content, **fields)
        return refused.value.code

    sitting = make.make_sitting(key="", question_count=4)
    assert refusal() == "no-key"
    make.make_key(sitting, "1 2 3 4")
    assert refusal(past.saved(past.drawing())) == "wrong-type"
    assert refusal(minutes=0) == refusal(minutes=601) == "minutes"
    make.make_booklet(sitting)
    assert refusal() == refusal(booklet="Z") == "unknown-booklet"
    with pytest.raises(Forbidden):
        uploads.upload(sitting, make_user("tutor"), past.file(past.scan()), 150, "B")
    monkeypatch.setattr(limits, "PDF_MEGABYTES", 1)
    assert refusal(b"%PDF-1.7" + bytes(2**20)) == "too-large"
    assert not sitting.pdfs.exists()


def test_grey_paper_is_whitened_and_colour_is_kept():
    page = past.drawing(paper=(205, 200, 180))
    assert min(imaging.decoded(imaging.page_from(page)).getpixel((150, 200))) > 250
    page.paste((220, 30, 30), (100, 150, 180, 250))
    red, green, _blue = imaging.decoded(imaging.page_from(page)).getpixel((150, 200))
    assert red > 200 > 80 > green


def test_even_noise_keeps_to_the_limit_of_bytes(monkeypatch):
    monkeypatch.setattr(limits, "PAGE_BYTES", 10_000)
    assert len(imaging.encoded(Image.effect_noise((300, 300), 90))) <= 10_000
