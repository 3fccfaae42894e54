"""Past papers for tests. The PDFs are made here, so that none is committed."""

import io

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image, ImageDraw

from mabhas.appeals.models import PdfStatus
from mabhas.appeals.official import past_attempts
from mabhas.appeals.official.pdfs import imaging, page_edits, pictures, rendering, uploads
from tests.appeals import factories as make
from tests.support.factories import make_user

BOX = {"page": 1, "left": 0, "top": 0, "right": 1, "bottom": 0.5}


def drawing(number=1, size=(210, 297), paper="white"):
    """A framed page, with a black block in its upper left quarter that grows with its number."""
    image = Image.new("RGB", size, paper)
    pen = ImageDraw.Draw(image)
    pen.rectangle((1, 1, size[0] - 2, size[1] - 2), outline="black", width=2)
    pen.rectangle((10, 10, 60 + number, 100), fill="black")
    return image


def saved(image, kind="PNG", **options):
    target = io.BytesIO()
    image.save(target, kind, **options)
    return target.getvalue()


def scan(*images):
    first, *others = images or [drawing()]
    return saved(first, "PDF", save_all=True, append_images=others)


def file(content, name="booklet.pdf"):
    return SimpleUploadedFile(name, content)


def upload(sitting, content, minutes=150, **fields):
    return uploads.upload(sitting, sitting.created_by, file(content), minutes, **fields)


def render(pdf):
    while rendering.take_turn(pdf.pk):
        pass
    pdf.refresh_from_db()
    return pdf


def make_pdf(sitting=None, booklet=None, pages=2, name="booklet.pdf"):
    """As the worker leaves one, without the cost of its process."""
    sitting = sitting or make.make_sitting()
    pdf = sitting.pdfs.create(booklet=booklet, minutes=150, name=name, status=PdfStatus.READY)
    for number in range(1, pages + 1):
        pdf.pages.create(number=number, **imaging.stored(imaging.encoded(drawing(number))))
    return pdf


def mark_question(pdf, position=1, boxes=(BOX,), clauses=None):
    return pictures.mark_question(pdf.sitting, pdf.sitting.created_by, position, boxes, clauses)[1]


def sit(pdf, options=(), candidate=None, submit=True):
    attempt, _is_new = past_attempts.start(pdf.sitting, candidate or make_user())
    for position, option in enumerate(options, 1):
        past_attempts.save_answer(attempt, position, option, 1)
    if submit:
        past_attempts.submit(attempt)
    return attempt


def for_the_world(world):
    sitting, tutor = world.sitting, world.tutor
    pdf = make_pdf(sitting, name="=file\"'<b planted>{{7*7}}%(x)s.pdf")
    page_edits.edit_page(sitting, tutor, 2, hidden=True)
    figure = pictures.cut_figure(mark_question(pdf), tutor, BOX | {"right": 0.5})
    other = make_pdf(make.make_sitting(by=tutor, title=sitting.title))
    return {
        "picture_digest": figure.digest,
        "hidden_digest": pdf.pages.get(number=2).digest,
        "figure_id": figure,
        "past_attempt": sit(pdf, [1, 1], world.candidate),
        "open_past_attempt": sit(other, [1], world.candidate, submit=False),
    }
