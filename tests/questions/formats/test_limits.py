import pytest

from questions.formats import FormatError
from questions.formats.common.containers import MAX_FILE_BYTES, MAX_MEMBERS
from tests.support.files import read, skips, zipped

ENTITY = '<?xml version="1.0"?><!DOCTYPE quiz [<!ENTITY a "aaaa">]><quiz>&a;</quiz>'
FILES = {
    "larger than 20 MB": lambda: b"a" * (MAX_FILE_BYTES + 1),
    "unpacks to more": lambda: zipped({"a.yaml": bytes(MAX_FILE_BYTES + 1)}),
    "5000 files": lambda: zipped({str(n): "" for n in range(MAX_MEMBERS + 1)}),
    "archive is damaged": lambda: zipped({"a": "b"})[:-9],
    "declares entities": lambda: ENTITY.encode("utf-16"),
    "entities": lambda: zipped({"word/document.xml": ENTITY}),
    "not allowed": lambda: zipped({"xl/workbook.xml": "<a/>", "xl/sharedStrings.xml": ENTITY}),
    "workbook is damaged": lambda: zipped({"xl/workbook.xml": "<a/>"}),
    "too deeply": lambda: "<quiz>" + "<a>" * 5000,
    "malformed.*line 2": lambda: "<quiz>\n</a>",
    "not Moodle XML": lambda: '<?xml version="1.0"?><html/>',
    "200,000 lines": lambda: "question,option 1,option 2\n" + "a,b,c\n" * 200_000,
    "10,000 questions": lambda: "a {=b ~c}\n\n" * 10_001,
    "more than 10,000": lambda: "1- Which?\na (1)\nb (2)\n" * 10_001,
    "PDF is damaged": lambda: b"%PDF-1.7",
    "is empty": lambda: b"\xef\xbb\xbf\r\n",
    "No questions were found": lambda: "A letter.\nIt asks nothing.",
}


@pytest.mark.parametrize("cause", FILES)
def test_a_refusal_names_its_cause(cause):
    with pytest.raises(FormatError, match=cause):
        read(FILES[cause]())


def test_an_archive_inside_an_archive_is_listed_and_not_opened():
    assert skips(zipped({"a.zip": zipped({"b": "c"})})) == [
        ("a.zip", "Import an archive, a workbook, a document or a PDF by itself.")
    ]
