import pytest

from mabhas.appeals.official import printed_questions
from mabhas.appeals.official.pasted_options import without_labels
from mabhas.core.errors import Refused
from tests.appeals import factories as make

OPTIONS = ["۹۹۵ kN", "۱۲۰۰ kN", "۸/۵ kN", "-۴ kN"]
LABELS = ["۱۲۳۴", "1234", "١٢٣٤", ["الف", "ب", "ج", "د"]]
FORMS = [
    *(
        "{text} ({label})",
        "{text}({label})",
        "{text} ){label}(",
        "{text} ({label}",
        "{text} {label})",
    ),
    *(
        "{label}) {text}",
        "{label}){text}",
        "({label}) {text}",
        "{label}- {text}",
        "{label}. {text}",
    ),
    *("\u200f{label})\u00a0{text}", "گزینه {label}: {text}", "{label} ) {text}،"),
]


@pytest.mark.parametrize("form", FORMS)
def test_labels_are_read_however_many_share_a_line(form):
    for labels in LABELS:
        parts = [form.format(label=n, text=text) for n, text in zip(labels, OPTIONS, strict=True)]
        two_columns = ["\t".join(parts[::2]), "\t".join(parts[1::2])]
        for lines in parts, parts[::-1], two_columns, [" ".join(parts)], ["   ".join(parts)]:
            assert without_labels(lines, 4) == OPTIONS, lines


@pytest.mark.parametrize(
    "lines",
    [
        OPTIONS,
        ["1", "2", "3", "4"],
        ["1.5 m", "2.5 m", "3.5 m", "4.5 m"],
        ["۱-۲", "۲-۳", "۳-۴", "۴-۵"],
        ["شکل (۱)", "شکل (۲)", "شکل (۳)", "شکل (۴)"],
        ["(الف)", "(ب)", "(ج)", "(د)"],
        ["الف و ب", "ب و ج", "فقط (الف)", "هیچ‌کدام"],
        ["$f(1)$", "$g(2)$", "$h(3)$", "$k(4)$"],
    ],
)
def test_options_without_labels_are_left_alone(lines):
    assert without_labels(lines, 4) == lines


def test_an_option_may_name_others():
    lines = ["۱) خمش", "۲) برش", "۳) پیچش", "۴) گزینه‌های (۱) و (۲)"]
    assert without_labels(lines, 4)[3] == "گزینه‌های (۱) و (۲)"


def test_a_missing_label_is_named():
    with pytest.raises(Refused, match="not found: 3"):
        without_labels(["1) a", "2) b", "4) d"], 4)


@pytest.mark.django_db
def test_labelled_options_are_audited_as_quantities():
    pasted = ["۲۰ kN.m (۱) ۳۰ kN.m (۲) ۶۰ kN.m (۳) ۱۲۰ kN.m (۴)"]
    printed = make.make_printed(make.make_sitting(), 2, options=pasted)
    assert printed_questions.document_of(printed)["options"][1] == "۳۰ kN.m"
    assert len(printed_questions.as_printed(printed, [2]).options) == 4
