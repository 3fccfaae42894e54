"""Find a file's format from its content, and hand it to that format's reader."""

import posixpath
import re
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from questions.formats.booklets.reader import read_booklet
from questions.formats.booklets.text_files import text_booklet
from questions.formats.common.containers import (
    is_zip,
    read_text,
    refuse_many_lines,
    refuse_oversized,
    unzip,
)
from questions.formats.common.errors import FormatError
from questions.formats.common.parsed_question import Entries
from questions.formats.common.results import Skipped
from questions.formats.common.source import Booklet
from questions.formats.moodle.aiken import is_aiken, read_aiken
from questions.formats.moodle.gift import is_gift, read_gift
from questions.formats.moodle.xml_reader import is_xml, read_moodle
from questions.formats.opendocument.reader import MIMETYPE, open_document_booklet
from questions.formats.pdf.reader import is_pdf, pdf_booklet
from questions.formats.tables.columns import NO_COLUMNS, by_cells, by_header
from questions.formats.tables.question_rows import read_rows
from questions.formats.tables.question_workbooks import read_question_workbook
from questions.formats.tables.reader import Row, split_table
from questions.formats.word import reader
from questions.formats.yaml_files import is_yaml, read_yaml

_SAMPLE_CHARACTERS = 200_000
_NOT_QUESTIONS = re.compile(
    r"(?:^|/)(?:__MACOSX/|\.|Thumbs\.db$)|\.(?:png|jpe?g|gif|webp|svg)$", re.I
)


class Opened(NamedTuple):
    format: str
    entries: Entries
    booklet: Booklet | None = None


def open_file(data: bytes, name: str, images: Mapping[str, bytes]) -> Opened:
    refuse_oversized(len(data))
    if is_pdf(data):
        return _open_booklet("pdf", pdf_booklet(data))
    if not is_zip(data):
        return _open_text(read_text(data), name, images)
    files = unzip(data)
    if reader.DOCUMENT in files:
        return _open_booklet("docx", reader.word_booklet(files))
    if files.get("mimetype", b"").startswith(MIMETYPE):
        return _open_booklet("odt", open_document_booklet(files))
    if "xl/workbook.xml" in files:
        return Opened("xlsx", read_question_workbook(data, files))
    if "mimetype" in files or "[Content_Types].xml" in files:
        raise FormatError(
            fa="این نوع سند خوانده نمی‌شود. آن را با قالب XLSX، DOCX یا ODT ذخیره کنید.",
            en="This kind of document cannot be read. Save it as XLSX, DOCX or ODT.",
        )
    return Opened("zip", _read_archive(files))


def _open_booklet(kind: str, booklet: Booklet) -> Opened:
    return Opened(kind, iter(read_booklet(booklet)), booklet)


def _open_text(text: str, name: str, files: Mapping[str, bytes]) -> Opened:
    if not text.strip():
        raise FormatError(fa="فایل خالی است.", en="The file is empty.")
    if is_xml(text):
        return Opened("moodle-xml", read_moodle(text))
    sample = text[:_SAMPLE_CHARACTERS]
    if is_yaml(sample):
        return Opened("yaml", read_yaml(text, files))
    refuse_many_lines(text.count("\n"))
    rows = _first_rows(sample)
    if layout := by_header(rows):
        return Opened("csv", read_rows(split_table(text), layout, "line"))
    if is_gift(sample):
        return Opened("gift", read_gift(text, files))
    if is_aiken(sample):
        return Opened("aiken", read_aiken(text))
    layout = by_cells(rows)
    tabular = sum(len(row.cells) > 1 for row in rows) > max(0.9 * len(rows), 1)
    if not (tabular and (len(rows) > 1000 or (layout and "key" in layout.columns))):
        booklet = text_booklet(text, name, files)
        if entries := read_booklet(booklet):
            return Opened("booklet", iter(entries), booklet)
    if layout:
        return Opened("csv", read_rows(split_table(text), layout, "line"))
    raise FormatError(**NO_COLUMNS) if tabular else nothing_found()


def nothing_found() -> FormatError:
    return FormatError(
        fa="سؤالی پیدا نشد. فایل باید YAML، جدول، Aiken، GIFT، Moodle XML یا دفترچه‌ای با "
        "سؤال‌ها و گزینه‌های شماره‌دار باشد.",
        en="No questions were found. Expected YAML, a table, Aiken, GIFT, Moodle XML, or a booklet "
        "with numbered questions and options.",
    )


def _first_rows(sample: str) -> list[Row]:
    """The rows before any unclosed quotation mark: the text may be no table at all."""
    for text in (sample, sample.replace('"', "")):
        try:
            return split_table(text)
        except FormatError:
            continue
    return []


def _read_archive(files: Mapping[str, bytes]) -> Entries:
    """Each text file in it is read by itself. Archives inside it are not opened."""
    folders: dict[str, dict[str, bytes]] = {}
    for path, content in files.items():
        parts = path.split("/")[-10:]
        for depth in range(len(parts)):
            folders.setdefault("/".join(parts[:depth]), {})["/".join(parts[depth:])] = content
    # An image is looked for beside its question first, then anywhere under its bare name.
    anywhere = {posixpath.basename(path): content for path, content in files.items()}
    for path in sorted(files):
        if _NOT_QUESTIONS.search(path):
            continue
        try:
            if is_zip(files[path]) or is_pdf(files[path]):
                raise FormatError(
                    fa="فایل فشرده، کاربرگ، سند و PDF را جداگانه وارد کنید.",
                    en="Import an archive, a workbook, a document or a PDF by itself.",
                )
            refuse_oversized(len(files[path]))
            beside = ChainMap(folders.get(posixpath.dirname(path), {}), anywhere)
            for found in _open_text(read_text(files[path]), path, beside).entries:
                yield replace(found, where=f"{path}, {found.where}", lines=None, also=())
        except FormatError as error:
            yield Skipped(path, error.reason)
