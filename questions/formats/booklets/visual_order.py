"""Undo the bidirectional algorithm: from a line as it is seen, to the order in which it is read.

Several texts can look alike: `kN 20` in a Persian line is how both "20 kN" and "kN 20" are shown.
The order in which a PDF draws them decides where it can, and otherwise a unit follows its number.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, groupby, pairwise, takewhile
from typing import Protocol

from solver.units import NAMES

BRACKETS = ("()", "[]", "{}", "«»")
MIRRORED = {c: pair for pair in (*BRACKETS, "<>", "≤≥", "⩽⩾") for c in pair}

_QUOTES = ("“", "”")
_UNITS = {name.lower() for name in NAMES} | {"ton", "kgf", "sec"}
_LABEL_BEFORE = re.compile(r"(?:^|\s)(?:\d{1,3}|الف|[بپتجدa-eA-E]) ?$")
# These match a line's kinds: R and L for letters of each direction, 0 for a digit, ^ for a sign
# that is raised or lowered, \0 for one known to run from the right, and anything else as itself.
_ATTACHED = re.compile(r"(?:[0^′'%²³]|°(?!0))+(?:[.,/٫]0+)*|\([^()]+\)")
_OPERAND = re.compile(
    r" {0,2}[-−+=×*/÷<>≤≥≈·] {0,2}[-−]?(?:0[0^]*(?:[.,/٫]0[0^]*)*[%°]?|\([^()]+\))"
)
_AFTER_LABEL = re.compile(r"[).] +[-−]?0[0^]*(?:[-.,/٫×]0[0^]*)*%?")
_SPACED_NUMBER = re.compile(r" 0+(?:[.,/٫]0+)*")
_NUMBER = re.compile(r"0[0^]*(?:[.,/:٫٬،]0[0^]*)*")
_SIGNED = re.compile(rf"[-−+±]?{_NUMBER.pattern}(?: ?[×*] ?{_NUMBER.pattern})*")
_AFTER_OPTION_LABEL = re.compile(r"[ \t]*[()](?:0|R{1,3}|L)[()]?(?:\s|$)")
_LETTER_LABEL = re.compile(r"(?:^| )[-.()]L[()]?$")
_RELATION = re.compile(r"0.*[=<>≤≥≈]|[=<>≤≥≈].*0")
_ARITHMETIC = re.compile(r"[+×*÷@]|− |. [-/] .|0\(0[0.]*\)")
_ANY = re.compile(".+")
_LEFT_LABEL = re.compile(r"\(?[0L]{1,3}[).] ")
_RIGHT_LABEL = re.compile(r"(?:^|\s)[-.()]0{1,3}[()]?$|\s[()]L[()]?$")


class Seen(Protocol):
    @property
    def text(self) -> str: ...
    @property
    def order(self) -> int:
        """When it was drawn. All the same if that is not known."""

    @property
    def shift(self) -> int: ...
    @property
    def as_seen(self) -> bool:
        """Whether a sign that can be mirrored is known to face as its text does."""


@lru_cache(maxsize=1024)
def is_persian(text: str) -> bool:
    return any(unicodedata.bidirectional(character) in ("AL", "R") for character in text)


@lru_cache(maxsize=1024)
def _kind(first: str, shift: int) -> str:
    if first == "\u200c" or (first.isalpha() and is_persian(first)):
        return "R"
    if first.isalpha() or first == "\ufdd0":
        return "L"
    if first.isdecimal():
        return "0"
    return "^" if shift and first != " " else first or " "


def kinds_of(seen: Sequence[Seen]) -> str:
    return "".join([_kind(sign.text[:1], sign.shift) for sign in seen])


def is_drawn_from_right(seen: Sequence[Seen]) -> bool:
    return bool(seen) and seen[-1].order < seen[0].order


def reading_order(
    seen: Sequence[Seen],
    *,
    right_to_left: bool,
    drawn_as_read: bool = False,
    follows_persian: bool = False,
) -> list[tuple[int, str]]:
    """Indexes into `seen`, which runs from left to right, each with the text to write for it.

    `drawn_as_read` if its file is known to draw the parts of a line in the order of reading, and
    `follows_persian` if it carries on a line whose last letter is Persian.
    """
    kinds = kinds_of(seen)
    if "R" not in kinds and (not right_to_left or _is_left_to_right(seen, kinds, drawn_as_read)):
        return [(at, sign.text) for at, sign in enumerate(seen)]
    if not right_to_left and kinds.count("L") > kinds.count("R"):  # Persian words in English.
        places = list(range(len(seen)))
        for words in re.finditer(r"R(?:[ R]*R)?", kinds):
            places[slice(*words.span())] = reversed(range(*words.span()))
        return [(at, seen[at].text) for at in places]
    if is_drawn_from_right(seen):
        kinds = _as_drawn(seen, kinds)
    order: list[int] = []
    kept: set[int] = set()
    for found in reversed(list(re.finditer(r"(R(?: ?R)*|[\t\0])|[^R\t\0]+", kinds))):
        start, end = found.span()
        if found[1]:
            order += reversed(range(start, end))
            continue
        first, stop = _latin_run(seen, kinds, start, end)
        after_persian = kinds[end] == "R" if end < len(kinds) else follows_persian
        order += _backwards(seen, kinds, stop, end, after_persian)
        order += range(first, stop)
        order += _backwards(seen, kinds, start, first, after_persian)
        kept.update(range(first, stop))
    return _with_brackets(seen, order, kept)


def _as_drawn(seen: Sequence[Seen], kinds: str) -> str:
    """Where a line is drawn as it is read, what is drawn in one go runs one way: `A =` as well."""
    marked = ""
    for part in _steps(seen, kinds):
        own = kinds[part.start : part.stop]
        if _runs_on(seen, kinds, part):
            marked += re.sub(r"\S", "L", own)
        elif _parts_runs(kinds, part):
            marked += "\0" * len(own)
        else:
            marked += own
    return marked


def _steps(seen: Sequence[Seen], kinds: str) -> Iterator[range]:
    """The parts of a line, cut wherever all to the left was drawn after all to the right."""
    orders = [sign.order for sign in seen]
    earliest = list(accumulate(orders, min))
    latest = list(accumulate(reversed(orders), max))[::-1]
    cuts = [at for at in range(1, len(seen)) if earliest[at - 1] > latest[at]]
    for start, stop in pairwise([0, *cuts, len(seen)]):
        # Signs from another font are drawn last, even after a picture that stands among them.
        pictured = any(sign.text.startswith("\ufdd0") for sign in seen[start:stop])
        if pictured or re.search(r"[R\t].", kinds[start:stop]):
            for _, group in groupby(range(start, stop), orders.__getitem__):
                own = list(group)
                yield range(own[0], own[-1] + 1)
        else:
            yield range(start, stop)


def _runs_on(seen: Sequence[Seen], kinds: str, part: range) -> bool:
    """Whether it is Latin, or the rest of a formula from the line above."""
    own = kinds[part.start : part.stop].strip()
    if "R" in own or _RIGHT_LABEL.search(own) or _LETTER_LABEL.search(own):
        return False
    if _LEFT_LABEL.match(own) and re.match(r" *\t[^R]*L", kinds[part.stop - 1 :]):
        return True  # After a Latin option, the next one's label runs from the left too.
    latin_digits = any(seen[at].text in "0123456789" for at in part)
    return bool("L" in own or _RELATION.search(own) or (latin_digits and _ARITHMETIC.search(own)))


def _parts_runs(kinds: str, part: range) -> bool:
    """Signs drawn by themselves after a Latin run, and before more: `(a + b)/2`."""
    own = kinds[part.start : part.stop]
    if not own.strip() or re.search(r"[RL0^\t]", own):
        return False
    before, after = kinds[: part.start], kinds[part.stop :]
    if own in ("-", "−", "+", "±") and after.startswith("0") and _stands_free(kinds, part.start):
        return False  # The number's own.
    return bool(re.search(r"[L0][^R\t]*$", before) and re.match(r"[^R\t]*L", after))


def _is_left_to_right(seen: Sequence[Seen], kinds: str, drawn_as_read: bool) -> bool:
    """For a line with no Persian letter, on a Persian page."""
    drawn = [sign.order for sign in seen if sign.text.strip()]
    if not drawn or drawn[-1] < drawn[0] or _RIGHT_LABEL.search(kinds):
        return False
    if kinds[0] in ".،؛:؟":  # The end of a Persian sentence.
        return False
    if drawn_as_read and "\t" not in kinds and _runs_on(seen, kinds, range(len(seen))):
        return True
    return bool(_LEFT_LABEL.match(kinds)) or "=" in kinds


def _latin_run(seen: Sequence[Seen], kinds: str, start: int, end: int) -> tuple[int, int]:
    """The part of a stretch between Persian words that reads from left to right."""
    last = kinds.rfind("L", start, end)
    if last < 0:
        return start, start
    first = next(at for at in range(start, end) if kinds[at] in "L0")
    # A lone letter at the right end is a label, as in "20 kN (a".
    label = re.search(r" ([()]|[-.])L[()]?$", kinds[start:end])
    if label and kinds[end : end + 1] in ("", "\t") and seen[last].text in "abcdeABCDE":
        earlier = seen[first].order - seen[last].order
        if earlier > 0 or (earlier == 0 and label[1] in "()"):
            return _latin_run(seen, kinds, start, start + label.start())
    stop = last + 1
    while stop < end:
        found = _ATTACHED.match(kinds, stop, end) or _OPERAND.match(kinds, stop, end)
        if not found and stop == last + 1 and kinds[last - 1 : last] != "L":
            found = _AFTER_LABEL.match(kinds, stop, end)
        if not found and not _ends_in_unit(seen, kinds, first, stop):
            found = _SPACED_NUMBER.match(kinds, stop, end) if kinds[stop - 1] == "L" else None
        if not found and kinds[stop] in ")]}" and _depth(kinds[first:stop]) > 0:
            stop += 1
            continue
        if not found or seen[found.end() - 1].order < seen[last].order:
            break
        if found.end() == len(kinds) and _RIGHT_LABEL.fullmatch(found[0]):
            break
        stop = found.end()
    while first > start and _opens_run(seen, kinds, first, stop):
        first -= 1
    return first, stop


def _opens_run(seen: Sequence[Seen], kinds: str, first: int, stop: int) -> bool:
    before = kinds[first - 1]
    if before in "([{":
        return _depth(kinds[first:stop]) < 0
    if before in "-−+±" and seen[first].text.isdecimal() and _stands_free(kinds, first - 1):
        return True
    return before in "-−√±∆" and seen[first - 1].order == seen[first].order != seen[-1].order


def _depth(kinds: str) -> int:
    return sum(map(kinds.count, "([{")) - sum(map(kinds.count, ")]}"))


def _ends_in_unit(seen: Sequence[Seen], kinds: str, first: int, stop: int) -> bool:
    return is_unit("".join(s.text for s in seen[first:stop] if not s.shift).split(" ")[-1])


def is_unit(word: str) -> bool:
    return all(name.lower() in _UNITS for name in re.findall(r"[^\W\d]+", word))


def _backwards(
    seen: Sequence[Seen], kinds: str, start: int, end: int, after_persian: bool
) -> list[int]:
    """Numbers and signs from right to left, each number's digits from left to right."""
    tokens: list[Sequence[int]] = []
    at = start
    while at < end:
        if power := _turned_power(seen, kinds, at, end):
            tokens.append(power)
            at += len(power)
            continue
        found = _drawn_whole(seen, kinds, at, end) or _signed(kinds, at, end)
        found = found or _NUMBER.match(kinds, at, end)
        stop = found.end() if found else at + 1
        # With no Persian letter before it, "1-3" or "40%" is one number.
        while found and not after_persian and stop < end and kinds[stop] in "-+%٪‰":
            more = _NUMBER.match(kinds, stop + 1, end) if kinds[stop] in "-+" else None
            if seen[more.end() - 1 if more else stop].order < seen[at].order:
                break
            if not more and kinds[stop] in "-+":
                break
            stop = more.end() if more else stop + 1
        if found and kinds[stop : stop + 1] == "°" and seen[stop].order >= seen[at].order:
            stop += 1
        tokens.append(range(at, stop))
        at = stop
    return [at for token in reversed(tokens) for at in token]


def _turned_power(seen: Sequence[Seen], kinds: str, at: int, end: int) -> list[int]:
    """A power that stands to the left of its base, with its sign first: `⁶⁻10` is 10⁻⁶."""
    power = list(takewhile(lambda i: seen[i].shift and kinds[i] in "0^", range(at, end)))
    if not power or kinds[power[-1] + 1 : power[-1] + 2] != "0":
        return []
    return [power[-1], *power[:-1]] if seen[power[-1]].text in "-−+" else power


def _drawn_whole(seen: Sequence[Seen], kinds: str, at: int, end: int) -> re.Match[str] | None:
    """`-0.5` or `2×10⁻³` that is drawn by itself runs from left to right. A label's dash is not."""
    if not (found := _SIGNED.match(kinds, at, end)):
        return None
    level = {i for i in range(*found.span()) if kinds[i].strip() and not seen[i].shift}
    drawn = {i for i, sign in enumerate(seen) if sign.order == seen[at].order and kinds[i].strip()}
    return found if level == drawn and not _may_be_label(seen, kinds, found) else None


def _signed(kinds: str, at: int, end: int) -> re.Match[str] | None:
    """A sign that touches only the left of a number is that number's, however it was drawn."""
    if kinds[at] not in "-–−+±" or not _stands_free(kinds, at):
        return None
    if not (number := _NUMBER.match(kinds, at + 1, end)):
        return None
    after = kinds[number.end() :]
    if not _AFTER_OPTION_LABEL.match(after):
        if after[:1] in ("-", "–", "−", "+") or kinds[:at].rstrip(" ").endswith("0"):
            return None  # A clause's number, or a sum.
        # A dash also closes a label, which is a whole number or begins its line.
        fraction = number[0].strip("0") and after[:1].strip("\t")
        if kinds[at] in "-–" and not (fraction or after.startswith(" =")):
            return None
    return _ANY.match(kinds, at, number.end())


def _stands_free(kinds: str, at: int) -> bool:
    return kinds[max(at - 1, 0) : at] in ("", " ", "\t", "(", ")", "،", "؛", "؟", ".")


def _may_be_label(seen: Sequence[Seen], kinds: str, found: re.Match[str]) -> bool:
    """`-1` at the right of a line or a cell is also how the label `1-` is seen."""
    at, after = found.start(), kinds[found.end() :]
    if not re.fullmatch("-0{1,3}", found[0]) or after[:1].strip("\t"):
        return False
    heads_text = bool(kinds[:at].rpartition("\t")[2]) and not _RIGHT_LABEL.fullmatch(after)
    return heads_text or not any(sign.order for sign in seen)


def _with_brackets(seen: Sequence[Seen], order: list[int], kept: set[int]) -> list[tuple[int, str]]:
    """Programs differ on whether a mirrored bracket is stored as seen, so its place decides.

    Where its place says nothing, and for an inequality, its look does.
    """
    texts = [seen[at].text for at in order]
    depths = dict.fromkeys(BRACKETS, 0)
    for place, at in enumerate(order):
        if texts[place] in _QUOTES:  # They are not mirrored on the page, but PDFium turns some.
            texts[place] = _QUOTES[place > 0 and texts[place - 1] not in " \t(["]
        if at in kept or not (pair := MIRRORED.get(texts[place])):
            continue
        looks_open = texts[place] == pair[1]
        if pair not in BRACKETS:
            texts[place] = pair[not looks_open] if seen[at].as_seen else texts[place]
            continue
        before = "".join(texts[max(place - 6, 0) : place])
        after = "".join(texts[place + 1 : place + 2])
        free_before = not before[-1:].strip() or before[-1] in "([«"
        free_after = not after.strip() or after in ".،؛:؟?!,"
        if free_before != free_after and not (seen[at].as_seen and before.endswith(pair[1])):
            opens = free_before
        elif seen[at].as_seen:
            opens = looks_open
        else:
            opens = not depths[pair] and not _LABEL_BEFORE.search(before)
        depths[pair] = max(depths[pair] + (1 if opens else -1), 0)
        texts[place] = pair[not opens]
    return list(zip(order, texts, strict=True))
