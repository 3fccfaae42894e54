"""Read a PDF in a process of its own: a small file can hang PDFium, or take all the memory."""

import json
import os
import subprocess
import sys

from questions.formats.common.errors import FormatError
from questions.formats.common.source import Booklet

MAX_SECONDS = 90


def is_pdf(data: bytes) -> bool:
    return data[:1024].lstrip(b"\xef\xbb\xbf\r\n\t \0").startswith(b"%PDF")


def pdf_booklet(data: bytes) -> Booklet:
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "questions.formats.pdf.pages"],
            input=data,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            timeout=MAX_SECONDS,
            check=True,
        )
    except subprocess.TimeoutExpired:
        raise FormatError(
            fa=f"خواندن این PDF بیش از {MAX_SECONDS} ثانیه طول می‌کشد. آن را چند بخش کنید.",
            en=f"The PDF takes more than {MAX_SECONDS} seconds to read. Split it.",
        ) from None
    except subprocess.CalledProcessError:
        raise FormatError(
            fa="این PDF بیش از اندازه پیچیده یا خراب است. آن را چند بخش کنید، یا فایل Word آن را "
            "وارد کنید.",
            en="The PDF is too complex to read, or damaged. Split it, or import its Word file.",
        ) from None
    reply = json.loads(done.stdout)
    if "refused" in reply:
        raise FormatError(**reply["refused"])
    return Booklet.from_json(reply["booklet"])
