"""Reading what people type or paste: keys, sheets, booklet orders and steps."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress

from django.utils.translation import gettext as _

from mabhas.core.errors import Refused
from mabhas.core.wording import language, localized, number
from questions.authoring.form.labels import labelled
from questions.bank.versions import Unsound, message_of
from questions.formats.common.errors import FormatError
from questions.formats.sheets.answer_sheets import Marks, read_key, read_typed_sheet
from solver.errors import Finding, QuestionError
from solver.formulas.syntax_advice import refuse_ambiguous_decimals
from solver.text.folding import fold, latin_digits

_VOID = re.compile(r"void(?:ed)?|حذف(?:[ \u200c]?شده|[یي])?", re.IGNORECASE)
_STEP = re.compile(r"([A-Za-z_]\w*)\s*(?:\[([^\]]*)\])?\s*=\s*(\S.*)", re.ASCII)


def steps_box(label: str = "") -> dict[str, str]:
    """For `as_refusal`, where all that was typed is lines of steps in one box."""
    return dict.fromkeys(("", "replace", "steps", "answer", "params"), label)


def _explained(finding: Finding, boxes: Mapping[str, str]) -> str:
    part, name = map(str, (*finding.path, "", "")[:2])
    if part not in boxes:
        return labelled(".".join(map(str, finding.path)), message_of(finding))
    label = " – ".join(filter(None, [boxes[part], name if part in ("replace", "steps") else ""]))
    return labelled(label, finding.outside_editor().advice(language()))


@contextmanager
def as_refusal(boxes: Mapping[str, str] | None = None) -> Iterator[None]:
    """Turns what the solver or a file reader objects to into a refusal.

    `boxes` has the form's label for each part of a question. Other parts are named as in a file.
    """
    try:
        yield
    except FormatError as error:
        raise Refused(localized(error.reason), "unreadable") from None
    except (QuestionError, Unsound) as error:
        reasons = (_explained(finding, boxes or {}) for finding in error.findings)
        raise Refused(" ".join(reasons), "unsound") from None


def listing(numbers: Sequence[int]) -> str:
    return (_(",") + " ").join(map(number, numbers[:10])) + ("…" if len(numbers) > 10 else "")


def read_answers(text: str, count: int, options: int) -> list[list[int]]:
    with as_refusal():
        return [sorted(marks) for marks in read_typed_sheet(text, count, options)]


def read_official_key(
    text: str, count: int, options: int, earlier: Sequence[list[int]] = ()
) -> list[list[int]]:
    """Written like an answer sheet, or as a key file. What it leaves out stays as `earlier`."""
    with as_refusal():
        given = _keyed(text, count, options)
    numbers = range(1, count + 1)
    if not earlier and (missing := [n for n in numbers if n not in given]):
        raise Refused(
            _("The key has nothing for these questions: %(numbers)s. Write an option, or “void”.")
            % {"numbers": listing(missing)},
            "unreadable",
        )
    return [sorted(given[n]) if n in given else earlier[n - 1] for n in numbers]


def _keyed(text: str, count: int, options: int) -> dict[int, Marks]:
    try:
        marks = read_typed_sheet(_VOID.sub("?", text), count, options)
    except FormatError:
        with suppress(FormatError):
            table = read_key(text.encode(), options)
            rows = {re.sub(r"\D", "", fold(item)).lstrip("0"): key for item, key in table.items()}
            if len(rows) == len(table) and rows.keys() <= set(map(str, range(1, count + 1))):
                return {int(item): key for item, key in rows.items()}
        raise
    # Read again with void as a spare option, to tell it from a question that is left out.
    named = read_typed_sheet(_VOID.sub(str(options + 1), text), count, options + 1)
    return {n: key for n, (key, said) in enumerate(zip(marks, named, strict=True), 1) if said}


def read_order(text: str, count: int) -> list[int]:
    """The numbers 1 to `count` in a booklet's order. `31-60` is a run."""
    order: list[int] = []
    for word in re.findall(r"[^\s,،;؛]+", re.sub(r" *[-–] *", "-", fold(text))):
        found = re.fullmatch(r"([0-9]{1,4})(?:-([0-9]{1,4}))?", word)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not (1 <= first <= count and 1 <= last <= count):
            raise Refused(
                _("“%(word)s” is not a question number from 1 to %(count)s.")
                % {"word": word[:20], "count": number(count)},
                "unreadable",
            )
        order += range(first, last + 1) if first <= last else range(first, last - 1, -1)
    times = Counter(order)
    if faulty := [n for n in range(1, count + 1) if times[n] != 1]:
        raise Refused(
            _("Each question must come once. These are missing or repeated: %(numbers)s.")
            % {"numbers": listing(faulty)},
            "unreadable",
        )
    return order


def read_steps(text: str) -> dict[str, dict[str, str]]:
    """Lines such as `Mu [kN.m] = Tu * h`, as a question file's `steps`."""
    steps = {}
    for place, line in enumerate(latin_digits(text).replace("٫", ".").splitlines(), 1):
        if not line.strip():
            continue
        found = _STEP.fullmatch(line.strip())
        if not found or found[1] in steps:
            raise Refused(
                _("Line %(line)s must be a new name, an equals sign and a formula.")
                % {"line": number(place)},
                "unreadable",
            )
        steps[found[1]] = {"formula": found[3]} | ({"unit": found[2]} if found[2] else {})
    return steps


def require_plain_decimals(text: str) -> None:
    """Only for steps being entered: in those already on file, ۱/۲ must stay a half."""
    with as_refusal(steps_box()):
        refuse_ambiguous_decimals(text)


def read_replacements(text: str) -> dict[str, str]:
    return {name: step["formula"] for name, step in read_steps(text).items()}
