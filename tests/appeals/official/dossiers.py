"""A dossier in which every text is someone's own."""

import io

from PIL import Image

from mabhas.appeals import tasks
from mabhas.appeals.objections import submission
from mabhas.appeals.official import dossier_editing, enclosures
from tests.appeals import factories as make


def picture(kind="PNG", size=(60, 40), **options):
    Image.new("RGB", size, "grey").save(target := io.BytesIO(), kind, **options)
    return target.getvalue()


def for_the_world(world, text):
    """The names that tests/access/who.txt uses."""
    objection = make.make_official_objection(world.sitting, 4, world.candidate, filed=False)
    file = make.make_attachment(objection, content=picture())
    submission.file(objection, world.candidate)
    enclosure = enclosures.enclose(file, world.reviewer, text)
    tasks.render_enclosure(enclosure.pk)
    dossier_editing.reword(
        objection, world.reviewer, heading=text, argument=text, request_text=text
    )
    boxes = ("addressee", "sender", "capacity", "contact", "subject", "opening", "closing")
    dossier_editing.write_letter(world.sitting, world.reviewer, **dict.fromkeys(boxes, text))
    return {"enclosing": objection, "enclosed": file, "enclosed_picture": enclosure.pictures.get()}
