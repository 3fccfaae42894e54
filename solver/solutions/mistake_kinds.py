"""What kind of slip a mistake is: what its author says, or else what its formula and words show."""

import re
from collections import Counter
from collections.abc import Iterator

from solver.formulas.tree import COMPARISONS, TRUTH, Node
from solver.model.question import Mistake, MistakeKind, Question
from solver.text.languages import LANGUAGES, localize

LIMITS = ("min", "max", "ceil", "floor")

LEFT_OUT = re.compile(
    r"left out|ignored|forgot|omitted|dropped|neglected|not (counted|applied|added|included)"
    r"|فراموش|نادیده|جا افتاده|از قلم|(اعمال|حساب|منظور|شمرده) نشده"
)
BOUNDED = re.compile(
    r"\b(govern\w*|limits?|cap|minimum|maximum|not checked)\b|\b(حد|حداقل|حداکثر|سقف|حاکم)\b"
)
TAKEN_FOR = re.compile(
    r"That is the|(used|taken) (for|as)|in place of|instead of|measured from|به[ ‌]جای"
)
ADDED = re.compile(r"\b(again|twice|was added|were added)\b|دوباره|دو بار")


def kinds_of(question: Question) -> dict[str, MistakeKind]:
    """By the mistake's id."""
    return {each.id: each.kind or _inferred(question, each) for each in question.mistakes}


def _inferred(question: Question, mistake: Mistake) -> MistakeKind:
    steps = question.calculation.steps
    found = {
        _change(steps[name].node if name in steps else Node("name", name=name), wrong, name)
        for name, wrong in mistake.replacements.items()
    }
    kind = next((kind for kind in MistakeKind if kind in found), MistakeKind.FORMULA)
    # A formula shows what changed. Only the words tell a term forgotten from one mistaken.
    words = "\n".join(localize(mistake.why, lang) for lang in LANGUAGES)
    if LEFT_OUT.search(words):
        return (
            MistakeKind.LIMIT
            if kind is MistakeKind.LIMIT and BOUNDED.search(words)
            else MistakeKind.OMISSION
        )
    if kind in (MistakeKind.OMISSION, MistakeKind.FORMULA) and TAKEN_FOR.search(words):
        return MistakeKind.QUANTITY
    return MistakeKind.FORMULA if kind is MistakeKind.VALUE and ADDED.search(words) else kind


def _change(right: Node, wrong: Node, name: str) -> MistakeKind:
    right, wrong = _bare(right), _bare(wrong)
    had, has = Counter(_terms(right)), Counter(_terms(wrong))
    lost, gained = ({sort for sort, _ in terms} for terms in (had - has, has - had))
    if wrong.op == "number":
        return _fixed(right, wrong)
    if ("name", name) in has and right.op != "name":
        return _altered(wrong, name)
    if not gained and not lost:  # Branches swapped, a test turned round, or a ratio upside down.
        return (
            MistakeKind.LIMIT
            if right.kind == TRUTH or ("choice", "") in had
            else MistakeKind.FORMULA
        )
    if "choice" in lost and gained <= {"choice"}:
        return MistakeKind.LIMIT
    if not gained:
        return _shortened(right, wrong, lost)
    if gained <= {"number", "row", "scaling"} and lost & {"number", "row", "name"}:
        return MistakeKind.VALUE
    if wrong.op == "name" or (gained <= {"name", "row"} and lost <= {"name", "row", "number"}):
        return MistakeKind.QUANTITY
    if right.kind == TRUTH or ("choice" in lost and gained <= {"choice", "number"}):
        return MistakeKind.LIMIT
    return MistakeKind.FORMULA


def _fixed(right: Node, wrong: Node) -> MistakeKind:
    """A number stands in place of the whole step."""
    if wrong.value == 0 or (wrong.value == 1 and right.op != "if"):
        return MistakeKind.OMISSION
    bounds = right.args if right.op == "call" and right.name in LIMITS else ()
    is_bound = any(each.op == "number" and each.value == wrong.value for each in bounds)
    return MistakeKind.LIMIT if is_bound else MistakeKind.VALUE


def _altered(wrong: Node, name: str) -> MistakeKind:
    """The right result, changed afterwards. `T / 1.25` takes a factor out again."""
    if wrong.op in ("/", "-") and wrong.args[0].name == name:
        return MistakeKind.OMISSION
    if wrong.op == "if" or wrong.name in LIMITS or wrong.kind == TRUTH:
        return MistakeKind.LIMIT
    return MistakeKind.VALUE if wrong.names() == {name} else MistakeKind.FORMULA


def _shortened(right: Node, wrong: Node, lost: set[str]) -> MistakeKind:
    if right.kind == TRUTH:
        return MistakeKind.VALUE if lost <= {"number", "scaling"} else MistakeKind.LIMIT
    is_multiple = wrong.op in ("name", "property") and "number" in lost and "name" not in lost
    return MistakeKind.VALUE if is_multiple else MistakeKind.OMISSION


def _bare(node: Node) -> Node:
    return _bare(node.args[0]) if node.op in ("each", "local", "bare", "measured") else node


def _terms(node: Node) -> Iterator[tuple[str, object]]:
    for part in node.walk():
        if part.op == "number":
            yield "number", part.value
        elif part.op == "name":
            yield "name", part.name
        elif part.op in ("property", "word"):
            yield "row", (part.name, part.attribute)
        elif part.op == "if" or (part.op == "call" and part.name in LIMITS):
            yield "choice", part.name
        elif part.op in ("*", "/"):
            yield "scaling", part.op
        elif part is _bare(part) and part.op not in COMPARISONS:
            yield "operator", (part.op, part.name)
