"""Whether a line starts a question, or is an item of a list in a stem, solution or lesson."""

from questions.formats.booklets.blocks import Scan
from questions.formats.booklets.options import USUAL_COUNT, Options
from questions.formats.booklets.starts import Start
from questions.formats.booklets.stems import unnumbered_stem

_UNSURE_START = {
    "fa": "شماره ندارد و معلوم نیست صورتش از کجا آغاز می‌شود. آن را با متن اصلی مقایسه کنید.",
    "en": "It has no number, and where it begins is not clear. Compare it with the source.",
}


def opens_question(scan: Scan, at: int, start: Start) -> bool:
    line, own = scan.lines[at], scan.block.start
    if not start.mark:
        return True
    if line.source.role == "row":
        return line.has_question_mark and bool(scan.ahead(at))
    listed = start.number == scan.next_item
    if scan.in_stem and own:
        if not scan.is_asked(at):
            return not listed and (start.mark == own.mark or bool(scan.ahead(at)))
        same = start.mark == own.mark or (start.mark == " " and not own.mark)
        return same and not listed and 0 < start.number - own.number <= 3
    if _heads_options(scan, at, start, listed):
        return True
    if scan.block.kind != "question":
        return scan.block.kind == "text" and start.mark != " "
    same = own is not None and start.mark == own.mark
    return not listed and (line.has_question_mark or (same and scan.is_expected(start)))


def interrupts(scan: Scan, at: int, count: int) -> bool:
    """Whether a numbered line that would continue a list is the next question."""
    line = scan.lines[at]
    if line.start is None:
        return False
    expected = scan.is_expected(line.start)
    own = scan.block.start
    if count >= USUAL_COUNT and expected and scan.in_stem:
        return bool(own and own.mark == line.start.mark)
    if scan.in_stem or _may_be_options(scan, at, count):
        ahead = scan.ahead(at)
        same = bool(ahead and ahead[0].style == line.leading[0].style)
        same = same and scan.lines[ahead[0].first].markers[0].position == 1
        marked = bool(own and own.mark == line.start.mark)
        return expected and marked and count > 1 and same and ahead[0].first <= at + 2
    return _heads_options(scan, at, line.start, listed=True)


def opens_unnumbered(scan: Scan, found: Options) -> bool:
    block, lines = scan.block, scan.lines
    floor = block.options.last + 1 if block.options else block.first + (block.kind != "text")
    first, asking = unnumbered_stem(lines, floor, found.first)
    if first == found.first:
        return False
    before = scan.latest.options if scan.latest else None
    alike = before is None or (found.style == before.style and len(found) == len(before))
    after = next((line for line in lines[found.last + 1 : found.last + 4] if line.text), None)
    keyed = bool(after and after.is_key_alone)
    if asking is None:
        if not (alike and (keyed or block.options) and (block.keyed or not block.solved)):
            return False
        if block.solved and not keyed:
            return False
        asking = max(i for i in range(first, found.first) if lines[i].text)
        sure = scan.latest is None or scan.latest.start is None
    elif block.solved and not (alike or (lines[asking].has_question_mark and max(found.items) > 2)):
        return False
    else:
        sure = True
    above = lines[first - 1] if first > floor else None
    parted = above is None or not above.text or above.is_heading
    if first < asking and block.solved and not (above and not above.text):
        first, sure = asking, False
    elif first < asking or (above and above.leading):
        sure = sure and parted
    scan.open("question", first)
    scan.block.doubts += [] if sure else [_UNSURE_START]
    scan.take(found)
    return True


def _heads_options(scan: Scan, at: int, start: Start, listed: bool) -> bool:
    """Whether a numbered line outside any stem starts a question that has options."""
    if not (ahead := scan.ahead(at)) or scan.lines[at].rest.opens_solution:
        return False
    expected = scan.is_expected(start) or scan.block.kind == "shared"
    if listed and not expected:
        return scan.lines[at].asks
    before = scan.latest.options if scan.latest else None
    usual = any(
        len(found) >= USUAL_COUNT and (before is None or found.style == before.style)
        for found in ahead
    )
    asks = any(line.asks for line in scan.lines[at : ahead[-1].first])
    return asks or usual or (expected and not listed)


def _may_be_options(scan: Scan, at: int, count: int) -> bool:
    """The list being read is marked unlike the questions, so its items are none."""
    own, start = scan.latest.start if scan.latest else None, scan.lines[at].start
    if start is None or count > USUAL_COUNT:
        return False
    return start.mark != own.mark if own else start.mark != "-" and start.mark != "."
