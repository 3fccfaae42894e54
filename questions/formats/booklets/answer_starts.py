"""Where a section of answers begins, and where the questions resume."""

from questions.formats.booklets.answer_entries import entry_start
from questions.formats.booklets.blocks import LOOK_AHEAD, Scan
from questions.formats.booklets.key_lists import is_key_header, key_list_at, pairs
from questions.formats.booklets.options import USUAL_COUNT


def opens_answers(scan: Scan, at: int) -> bool:
    line = scan.lines[at]
    if line.after_key_heading is not None or (scan.numbers and is_key_header(line)):
        return True
    if scan.in_stem or not scan.numbers:
        return False
    entry = entry_start(line)
    if entry and entry.number in scan.numbers:
        stated = {key.options for key in entry.rest.keys if key.sure}
        if entry.worded or (stated and not scan.block.solved):
            return True
        # "1- option 1 is right" may be a solution that goes through the options.
        later = map(entry_start, scan.lines[at + 1 : at + LOOK_AHEAD])
        if stated and not scan.block.keyed and any(x and x.rest.keys for x in later):
            return True
    if at < scan.no_keys_before or not (listed := key_list_at(scan.lines, at)):
        return False
    scan.no_keys_before = listed.stop
    numbers = {entry.number for entry in listed.entries}
    whole = numbers == scan.numbers and len(numbers) > 1
    looks_like_options = bool(line.leading) and len(numbers) == USUAL_COUNT
    many = len(numbers) > USUAL_COUNT + 1 and numbers <= scan.numbers
    return listed.titled or many or (whole and not looks_like_options)


def resumes(scan: Scan, at: int) -> bool:
    """Whether a line in a section of answers starts a new question."""
    line = scan.lines[at]
    if not (line.start or line.has_question_mark) or line.rest.opens_solution:
        return False
    if pairs(line.folded) or not (ahead := scan.ahead(at)):
        return False
    found = ahead[-1]
    if any(other.opens_solution for other in scan.lines[at : ahead[0].first]):
        return False
    if scan.lines[found.first].rest.opens_solution or len(found) < 2:
        return False
    before = scan.latest.options if scan.latest else None
    alike = before is None or any(options.style == before.style for options in ahead)
    if any(other.has_question_mark for other in scan.lines[at : found.first]):
        return alike or len(found) >= USUAL_COUNT
    if line.start is None or not alike or len(found) < USUAL_COUNT:
        return False
    above = next((x for x in reversed(scan.lines[max(at - 4, 0) : at]) if x.text), line)
    restarts = line.start.number == 1 and (above.is_heading or before is None)
    return scan.is_expected(line.start) or restarts
