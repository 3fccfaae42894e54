"""The result of `mabhas analyze`, laid out for people."""

from collections.abc import Iterator, Mapping
from typing import Any

BAR_WIDTH = 40


def readable(result: Mapping[str, Any]) -> str:
    sections = (_summary, _suspects, _distribution, _items, _candidates)
    return "\n\n".join(filter(None, ("\n".join(section(result)) for section in sections)))


def _number(value: float | None) -> str:
    return "-" if value is None else f"{value:.2f}"


def _plain(text: str) -> str:
    """A cell's text with no line breaks or terminal escapes. The half-space stays."""
    return "".join(c if c.isprintable() or c == "\u200c" else " " for c in text)


def _summary(result: Mapping[str, Any]) -> Iterator[str]:
    rule, marks = result["rule"], result["marks"]
    passed = sum(candidate["passed"] for candidate in result["candidates"])
    yield f"Candidates: {marks['count']}, of whom {passed} passed. Items: {len(result['items'])}."
    yield (
        f"A wrong answer costs {rule['penalty']}, the pass mark is {rule['pass_percent']}%, "
        f"and void items are {'credited' if rule['void'] == 'credit' else 'dropped'}."
    )
    yield (
        f"Mean {marks['mean']:.1f}%, median {marks['median']:.1f}%. "
        f"Reliability (KR-20): {_number(result['kr20'])}."
    )
    yield from result["warnings"]


def _suspects(result: Mapping[str, Any]) -> Iterator[str]:
    for item in result["items"]:
        if evidence := item["suspect_evidence"]:
            yield (
                f"Check the key of {_plain(item['item'])}: stronger candidates chose "
                f"{evidence['option']} (r = {_number(evidence['r'])}, {evidence['share']:.0%} of "
                f"all) rather than {_key(item)} (r = {_number(evidence['key_r'])})."
            )


def _key(item: Mapping[str, Any]) -> str:
    return "|".join(map(str, item["key"])) or "void"


def _distribution(result: Mapping[str, Any]) -> Iterator[str]:
    most = max(band["count"] for band in result["distribution"])
    yield "Marks"
    for band in result["distribution"]:
        bar = "#" * -(-BAR_WIDTH * band["count"] // most)
        yield f"{band['low']:4} to {band['high']:3}% {band['count']:6} {bar}".rstrip()


def _items(result: Mapping[str, Any]) -> Iterator[str]:
    width = max(len("Item"), *(len(item["item"]) for item in result["items"]))
    yield f"{'Item':{width}}   Key      p      r  Slope  Diff.  Blank  Option: share (r)"
    for item in result["items"]:
        figures = " ".join(f"{_number(item[n]):>6}" for n in ("p", "r", "slope", "difficulty"))
        options = "  ".join(
            f"{option['option']}: {option['share']:.0%} ({_number(option['r'])})"
            for option in item["options"]
        )
        name = _plain(item["item"])
        yield f"{name:{width}} {_key(item):>5} {figures} {item['blank']:6}  {options}"


def _candidates(result: Mapping[str, Any]) -> Iterator[str]:
    yield "   Row  Right  Wrong  Blank  Percent  Result  Candidate"
    for each in result["candidates"]:
        counts = " ".join(f"{each[name]:6}" for name in ("row", "right", "wrong", "blank"))
        verdict = "pass" if each["passed"] else "fail"
        name = _plain(", ".join(filter(None, each["identity"].values())))
        yield f"{counts} {each['percent']:8.2f}  {verdict:6}  {name}".rstrip()
