"""Settle a question's key from all that states it. Where there is doubt, take none and say why."""

import re

from questions.formats.booklets.answer_entries import entry_start
from questions.formats.booklets.lines import Line, quoted
from questions.formats.booklets.options import Options
from questions.formats.booklets.parts import Question
from questions.formats.booklets.stated_keys import Key, called_wrong, has_second_step, stated_value
from questions.formats.common.option_labels import without_pe
from questions.formats.common.parsed_question import ParsedQuestion
from questions.formats.common.plain_text import masked, unmarked
from questions.formats.common.results import excerpt
from questions.formats.common.source import BOLD, COLOUR, HIGHLIGHT, ITALIC, UNDERLINE
from solver.text.folding import fold, squeeze

Claim = tuple[int, ...]

_MARKS = {
    BOLD: ("پررنگ است", "is in bold"),
    ITALIC: ("کج (ایتالیک) است", "is in italics"),
    UNDERLINE: ("زیرخط دارد", "is underlined"),
    HIGHLIGHT: ("هایلایت شده است", "is highlighted"),
    COLOUR: ("رنگ دیگری دارد", "is in another colour"),
    "tick": ("علامت خورده است", "is ticked"),
}
_ASKS_FOR_WRONG = re.compile(r"نادرست|غلط|اشتباه|نیست|نمی|ندارد|\b(?:not|false|incorrect|except)\b")


def fill_key(parsed: ParsedQuestion, question: Question, options: Options) -> None:
    end = len(question.solution) if question.keys_end is None else question.keys_end
    lines = [*question.solution[:end], *(x for e in question.entries for x in e.solution)]
    # "Answer to question 7: ..." is not for question 8, wherever it stands.
    lines = [x for x in lines if not (to := entry_start(x)) or to.number == question.number]
    negative = any(_ASKS_FOR_WRONG.search(line.folded) for line in question.stem)
    listed = {entry.key for entry in question.entries if entry.key}
    stated = _stated(parsed, lines, options, negative, bool(listed))
    if stated is None:
        return
    if options.arabic:
        keyed = [line for line in lines if line.keys]
        stated = _as_arabic(stated, keyed)
        listed = {c for e in question.entries if e.key for c in _as_arabic({e.key}, e.source)}
    marked = _marked(parsed, options, quiet=bool(stated | listed))
    claims = stated | listed | set(marked)
    if len(claims) > 1:
        named = ", ".join("+".join(map(str, claim)) for claim in sorted(claims))
        parsed.note(
            fa=f"متن چند کلید ناسازگار دارد ({named})؛ هیچ‌کدام برداشته نشد.",
            en=f"The text gives keys that disagree ({named}), so none was taken.",
        )
    elif not claims:
        _note_mentions(parsed, lines, question.solution[end:])
    elif _is_possible(parsed, claim := claims.pop(), options, [] if negative else lines):
        parsed.key = list(claim)
        if not (stated or listed):
            fa, en = _MARKS[marked[claim]]
            named = "+".join(map(str, claim))
            parsed.note(
                fa=f"گزینهٔ {named} کلید دانسته شد، چون {fa}.",
                en=f"Option {named} was taken as the key because it {en}.",
            )


def _as_arabic(claims: set[Claim], lines: list[Line]) -> set[Claim]:
    """Under أ ب ت ث, a key that is given as ت names the third option."""
    if not any(re.search(r"\b[تث]\b", line.folded) for line in lines):
        return claims
    return {tuple(map(without_pe, claim)) for claim in claims}


def _stated(
    parsed: ParsedQuestion, lines: list[Line], options: Options, negative: bool, listed: bool
) -> set[Claim] | None:
    """None if a statement can be read in two ways."""
    keys: list[Key] = []
    stepped = any(has_second_step(line.folded) for line in lines)
    for order, line in enumerate(line for line in lines if line.text):
        own = [
            key
            for key in line.keys
            if key.sure or (key.may_be_step and not stepped) or _repeats_option(line, key, options)
        ]
        # Where the wrong statement is asked for, a solution calls the others right.
        keys += [key._replace(in_passing=key.in_passing and order > 0) for key in own]
        value = next((key.digit for key in own if key.digit), "") or stated_value(line.folded)
        if own and not any(key.digit for key in own):
            continue
        valued = _with_value(value, options)
        label = own[0].options if own else ()
        if label and label[-1] <= len(options) and options.style[1] == "digits":
            continue
        if label and label[-1] <= len(options) and valued not in ((), label):
            parsed.note(
                fa=f"پاسخ «{value}» هم می‌تواند گزینهٔ {label[0]} باشد و هم مقدارِ گزینهٔ "
                f"{valued[0]}؛ کلیدی برداشته نشد.",
                en=f'The answer "{value}" may mean option {label[0]}, or the value of option '
                f"{valued[0]}, so no key was taken.",
            )
            return None
        if len(valued) == 1 and valued != label:
            keys[len(keys) - len(own) :] = [Key(valued, alone=True)]
            parsed.note(
                fa=f"پاسخ «{excerpt(value)}» متنِ گزینهٔ {valued[0]} است و همان کلید دانسته شد.",
                en=f'The answer "{excerpt(value)}" is the text of option {valued[0]}, which was '
                "taken as the key.",
            )
    if negative:
        outright = [key for key in keys if not key.in_passing]
        keys = outright if outright or listed else [key for key in keys if key.alone]
    return {key.options for key in keys}


def _repeats_option(line: Line, key: Key, options: Options) -> bool:
    """«پاسخ: الف) ۱۰ متر» names its option twice, so it is no first step of a solution."""
    option = options.items.get(key.options[0]) if len(key.options) == 1 else None
    text = squeeze(unmarked(option.text.chars)).rstrip(".") if option else ""
    said = squeeze(unmarked(line.text.chars)).rstrip(".)")
    return bool(text) and said.endswith(text) and len(said) - len(text) < 20 and not key.in_passing


def _with_value(value: str, options: Options) -> Claim:
    texts = {
        n: fold(unmarked(option.text.chars)).strip("$.") for n, option in options.items.items()
    }
    same = [n for n, text in texts.items() if value and squeeze(text) == squeeze(value)]
    if not same and re.fullmatch(r"[\d./٫]+", value):
        measure = re.compile(rf"{re.escape(value)} ?[^\d./٫ ]\D*")
        same = [n for n, text in texts.items() if measure.fullmatch(text)]
    return tuple(sorted(same))


def _marked(parsed: ParsedQuestion, options: Options, *, quiet: bool) -> dict[Claim, str]:
    """The options that stand out from the others, and how."""
    marked: dict[Claim, str] = {}
    ticked = tuple(sorted(n for n, option in options.items.items() if option.ticked))
    if 0 < len(ticked) < len(options):  # A sign before every option is a bullet.
        marked[ticked] = "tick"
    having: dict[tuple[str, str], list[int]] = {}
    for position, option in sorted(options.items.items()):
        for part, text in (("label", option.label), ("text", option.text)):
            for style in text.styles():
                having.setdefault((style, part), []).append(position)
    for (style, _), positions in sorted(having.items()):
        if len(positions) == 1 and (style != ITALIC or _leans_alone(options, positions[0])):
            marked.setdefault((positions[0],), style.split()[0])
    several = [
        p for (style, _), p in having.items() if style != ITALIC and 1 < len(p) < len(options)
    ]
    if several and not (marked or quiet):
        named = ", ".join(map(str, several[0]))
        parsed.note(
            fa=f"بیش از یک گزینه برجسته شده است ({named})؛ کلیدی برداشته نشد.",
            en=f"More than one option stands out ({named}), so no key was taken.",
        )
    return marked


def _leans_alone(options: Options, position: int) -> bool:
    """Symbols are set in italics too, and mark nothing."""
    own = options.items[position]
    others = (option for option in options.items.values() if option is not own)
    if any(span.style == ITALIC for option in others for span in option.text.spans):
        return False
    return ITALIC in own.label.styles() or bool(
        re.search(r"[\d\u0621-\u06cc]", masked(own.text.chars))
    )


def _is_possible(parsed: ParsedQuestion, claim: Claim, options: Options, lines: list[Line]) -> bool:
    if claim[-1] > len(options):
        parsed.note(
            fa=f"کلید گزینهٔ {claim[-1]} است، اما سؤال {len(options)} گزینه دارد.",
            en=f"The key is option {claim[-1]}, but there are only {len(options)} options.",
        )
        return False
    if denied := set(claim) & {option for line in lines for option in called_wrong(line.folded)}:
        parsed.note(
            fa=f"کلید گزینهٔ {min(denied)} است، اما حل همان را نادرست می‌داند؛ کلیدی برداشته نشد.",
            en=f"The key is option {min(denied)}, which the solution calls wrong, so none was "
            "taken.",
        )
    return not denied


def _note_mentions(parsed: ParsedQuestion, lines: list[Line], beyond: list[Line]) -> None:
    if line := next((line for line in lines if line.keys), None):
        text = excerpt(quoted([line]))
        parsed.note(
            fa=f"این جمله از گزینه‌ای نام می‌برد، اما آن را کلید نمی‌خواند: «{text}»",
            en=f'This mentions an option, but does not state that it is the key: "{text}"',
        )
    elif line := next((line for line in beyond if line.keys), None):
        text = excerpt(quoted([line]))
        parsed.note(
            fa=f"«{text}» پس از متنی آمده که شاید سؤال دیگری باشد؛ کلید این سؤال دانسته نشد.",
            en=f'"{text}" follows what may be another question, so it was not taken as the key.',
        )
