"""Small files to import."""

import base64
import io
import zipfile

from questions.formats import read_questions

PNG_BASE64 = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="
)
PNG = base64.b64decode(PNG_BASE64)


def zipped(files):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def read(source):
    return read_questions(source.encode() if isinstance(source, str) else source)


def only(source):
    """The one question of a file in which nothing is skipped."""
    imported = read(source)
    assert (len(imported.questions), imported.skipped) == (1, [])
    return imported.questions[0]


def gist(source):
    return [(q.data["stem"], q.data["options"], q.data.get("key")) for q in read(source).questions]


def skips(source):
    return [(skip.where, skip.reason["en"]) for skip in read(source).skipped]


def notes(question):
    return [note["en"] for note in question.notes]
