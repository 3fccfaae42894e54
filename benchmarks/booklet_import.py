"""How faithfully booklets are imported: each question is right, flagged or silently altered.

    python -m benchmarks.booklet_import [FOLDER] [--misses]

Each DOCX, ODT or PDF file under FOLDER has a JSON file of the same name beside it: a list of
`{number, stem, options, key, pictures, solution, shared, tag}`, with equations as TeX and raised
or lowered text as `^{…}` or `_{…}`. A question's `framing`, if it has one, lists the printed
strings that were left out of its solution and shared data, such as `حل:`. The exit code is 1 if
anything is altered or invented.
"""

import argparse
import json
import re
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.booklet_notation import FORMULA, PICTURE, plain
from questions.formats import read_questions
from questions.formats.common.errors import FormatError
from questions.formats.common.parsed_question import DOUBT_TAG, MISSING_IMAGE_TAG
from questions.formats.common.results import Imported, ImportedQuestion
from questions.formats.pdf.figures import FORMULA_NOTE

BOOKLETS = Path(__file__).parent / "booklets"
FORMATS = (".docx", ".odt", ".pdf")
VERDICTS = ("right", "flagged", "altered", "invented", "needless")
LEAST_LIKENESS = 0.6

# For a question with no `framing`: what a booklet prints before a solution or shared data.
_LEAD_INS = {
    "solution": re.compile(
        r"(?:پاسخ|جواب|تشریحی|راه|حل|توضیح|گزینهٔ?ی?[(«]?(?:\d|الف|[بجد])|صحیح|درست|است"
        r"|[-–—ـ:.،()»␣])*"
    ),
    "stem": re.compile(
        r"\D{0,30}(?:سؤال|سوال|پرسش|تست)(?:\D{0,9}\d+(?:و|تا)\d+\D{0,20}|\D{0,9}|بعدپاسخدهید)[.:]"
    ),
}
# And the sentence that states the key, which may open or close the solution.
_KEY_SENTENCE = r"^(?:پاسخ|جواب):{key}\.|(?:بنابراین|پس)(?:پاسخ)?گزینه\(?{key}\)?(?:صحیح)?است\.$"

Typed = dict[str, Any]


class Outcome(NamedTuple):
    verdict: str  # "needless" is right, but flagged all the same.
    number: int | None
    detail: str = ""


def score(path: Path) -> list[Outcome]:
    truth = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    try:
        imported = read_questions(path.read_bytes())
    except FormatError as error:
        return [Outcome("flagged", typed["number"], error.reason["en"]) for typed in truth]
    read = _matched(truth, imported.questions)
    outcomes = [
        _judged(typed, read[at]) if at in read else _lost(typed, imported)
        for at, typed in enumerate(truth)
    ]
    extra = [question for question in imported.questions if question not in read.values()]
    return outcomes + [Outcome("invented", q.number, q.data["stem"]) for q in extra]


def _stem(typed: Typed) -> str:
    return f"{typed['shared'] or ''}\n{typed['stem']}"


def _matched(truth: list[Typed], questions: list[ImportedQuestion]) -> dict[int, ImportedQuestion]:
    """Each typed question's likest reading, by its index."""
    wanted = [set(re.findall("(?=(...))", plain(_stem(t) + "".join(t["options"])))) for t in truth]
    pairs = []
    for order, question in enumerate(questions):
        text = plain(question.data["stem"] + "".join(question.data["options"]))
        found = set(re.findall("(?=(...))", text))
        for at, due in enumerate(wanted):
            likeness = 2 * len(due & found) / (len(due) + len(found))
            pairs.append((likeness + 0.3 * (question.number == truth[at]["number"]), at, order))
    matched: dict[int, int] = {}
    for likeness, at, order in sorted(pairs, reverse=True):
        if likeness >= LEAST_LIKENESS and at not in matched and order not in matched.values():
            matched[at] = order
    return {at: questions[order] for at, order in matched.items()}


def _judged(typed: Typed, question: ImportedQuestion) -> Outcome:
    data, number = question.data, typed["number"]
    doubted = bool({DOUBT_TAG, MISSING_IMAGE_TAG} & set(data.get("tags", ())))
    notes = " ".join(note["en"] for note in question.notes)
    if not (faults := dict(_faults(typed, data))):
        return Outcome("needless", number, notes) if doubted else Outcome("right", number)
    # A note excuses only what it speaks of: a missing key, or a formula kept as a picture.
    left = dict(_faults(typed, data, pictured=FORMULA_NOTE in question.notes))
    told = not left or (set(left) == {"key"} and "key" not in data)
    detail = "".join(f"\n    {part}: {fault}" for part, fault in (left or faults).items())
    return Outcome("flagged" if doubted or told else "altered", number, notes + detail)


def _faults(
    typed: Typed, data: dict[str, Any], *, pictured: bool = False
) -> Iterator[tuple[str, str]]:
    """If `pictured`, a picture may stand for each formula."""
    options = data["options"]
    texts = {
        "stem": (_stem(typed), data["stem"]),
        "options": ("¦".join(typed["options"]), "¦".join(options)),
        "solution": (typed["solution"] or "", data.get("explanation", "")),
    }
    figures = 0
    for part, (due, found) in texts.items():
        figures += len(PICTURE.findall(found))
        for formula in FORMULA.findall(due) if pictured and PICTURE.search(found) else ():
            if plain(formula) not in plain(found):
                due, figures = due.replace(formula, "", 1), figures - 1
        due, found = plain(due), plain(found, without=typed["tag"] or "")
        if due != found and (part == "solution" or (part == "stem" and typed["shared"])):
            found = _unframed(typed, part, due, found)
        if due != found:
            yield part, _difference(due, found)
    if figures != typed["pictures"]:
        yield "pictures", f"{typed['pictures']} → {figures}"
    if data.get("key") != typed["key"]:
        yield "key", f"{typed['key']} → {data.get('key')}"


def _unframed(typed: Typed, part: str, due: str, found: str) -> str:
    """What was read, without the words around it that the JSON leaves out."""
    if "framing" in typed:
        framing = [plain(text) for text in typed["framing"] or ()]
        return due if _is_framed(due, found, framing, closes=part == "solution") else found
    if part == "solution" and typed["key"]:
        labels = f"(?:{typed['key']}|{('الف', 'ب', 'ج', 'د')[typed['key'] - 1]})"
        found = re.sub(_KEY_SENTENCE.format(key=labels), "", found)
    led_in = found.endswith(due) and _LEAD_INS[part].fullmatch(found.removesuffix(due))
    return due if led_in else found


def _is_framed(due: str, found: str, framing: list[str], *, closes: bool) -> bool:
    """Each string may stand once, whole, before it or, if it `closes`, after it."""
    if found == due:
        return True
    for at, text in enumerate(framing):
        others = framing[:at] + framing[at + 1 :]
        rests = (found.removeprefix(text), found.removesuffix(text) if closes else found)
        if any(r != found and _is_framed(due, r.strip("␣"), others, closes=closes) for r in rests):
            return True
    return False


def _difference(due: str, found: str) -> str:
    changes = SequenceMatcher(None, due, found, autojunk=False).get_opcodes()
    changes = [change for change in changes if change[0] != "equal"]
    (_, a, _, b, _), (_, _, c, _, d) = changes[0], changes[-1]
    return f"{due[max(a - 8, 0) : c + 8]!r} → {found[max(b - 8, 0) : d + 8]!r}"


def _lost(typed: Typed, imported: Imported) -> Outcome:
    """It is flagged if the lines that were listed as skipped hold the start of its stem."""
    lines = imported.booklet.lines if imported.booklet else []
    start = plain(typed["stem"])[:15]
    for skipped in imported.skipped:
        own = lines[slice(*skipped.lines)] if skipped.lines else []
        if start in plain(" ".join(line.text.chars for line in own)):
            return Outcome("flagged", typed["number"], skipped.reason["en"])
    return Outcome("altered", typed["number"], "It is lost.")


def main() -> int:
    parser = argparse.ArgumentParser(description="Score the import of booklets.")
    parser.add_argument("folder", nargs="?", type=Path, default=BOOKLETS)
    parser.add_argument("--misses", action="store_true", help="list all that is not right")
    arguments = parser.parse_args()
    counts: dict[str, Counter[str]] = {}
    for suffix in FORMATS:
        for path in sorted(arguments.folder.rglob(f"*{suffix}")):
            for verdict, number, detail in score(path):
                counts.setdefault(suffix[1:], Counter())[verdict] += 1
                if arguments.misses and verdict != "right":
                    print(f"{path.name} {number} {verdict}: {detail}")
    if not counts:
        parser.error(f"{arguments.folder} holds no booklet")
    counts["all"] = total = sum(counts.values(), Counter())
    print("format", *(f"{name:>9}" for name in ("questions", "share", *VERDICTS)))
    for name, count in counts.items():
        count["right"] += count["needless"]
        asked = count["right"] + count["flagged"] + count["altered"]
        row = (asked, f"{count['right'] / asked:.1%}", *(count[verdict] for verdict in VERDICTS))
        print(f"{name:6}", *(f"{cell:>9}" for cell in row))
    return int(bool(total["altered"] or total["invented"]))


if __name__ == "__main__":
    raise SystemExit(main())
