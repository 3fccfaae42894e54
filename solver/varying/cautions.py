"""What would be wrong in the variants although the original numbers still reach the key."""

from collections.abc import Iterator
from contextlib import suppress

from solver.errors import Finding, Place
from solver.formulas.runtime import FAILURES
from solver.model.question import Question
from solver.text.folding import latin_digits
from solver.text.numbers import numbers_in
from solver.variants.draws import Drawer
from solver.variants.randomness import stream
from solver.varying.keys import Reach
from solver.varying.originals import Original, versions
from solver.varying.recipes import Recipe
from solver.varying.workings import Working

SAMPLE = 200
SAMPLE_WORK = 200_000


def _caution(en: str, fa: str, path: Place, level: str = "warning") -> Finding:
    return Finding(level=level, code="vary", message=en, message_fa=fa, path=path)


def about_original(original: Original) -> Iterator[Finding]:
    figure = original.document.get("figure")
    pictured = any("![" in stem for stem in original.stems.values())
    if pictured or (isinstance(figure, dict) and figure.get("kind") == "image"):
        yield _caution(
            "This question has a picture, and numbers in a picture do not change. Leave unticked "
            "any number that it shows, or replace it with a drawn figure in the editor.",
            "این سؤال تصویر دارد و عددهای درون تصویر تغییر نمی‌کنند. هر عددی را که در تصویر هم آمده "
            "است ثابت نگه دارید، یا در ویرایشگر به جای تصویر شکلی رسم کنید.",
            ("figure",),
        )
    elif figure:
        yield _caution(
            "Numbers typed into the figure do not change. In the editor, put names in their place.",
            "عددهایی که در شکل نوشته شده‌اند تغییر نمی‌کنند. در ویرایشگر به جای آن‌ها نام بگذارید.",
            ("figure",),
        )


def about_numbers(
    original: Original, recipe: Recipe, working: Working, reach: Reach
) -> Iterator[Finding]:
    calculation = working.calculation
    needed = calculation.needed_by(step.name for step in reach.answer.steps)
    parts = [part for name in needed for part in calculation.steps[name].node.walk()]
    used = {part.name for part in parts if part.op in ("name", "property")}
    typed = [(part.value, part.unit.text) for part in parts if part.op == "number" and part.unit]
    rows = list(enumerate(zip(original.data, recipe.numbers, strict=True)))
    for place, (datum, row) in rows:
        name, path = row.name, ("numbers", place)
        if not row.varies:
            continue
        if name not in used and any(unit and datum.equals(value, unit) for value, unit in typed):
            yield _caution(
                f"A step has {datum.text} typed in. Write {name} there, or untick this number.",
                f"در یکی از گام‌ها خودِ {datum.text} آمده است. به جایش {name} بنویسید، یا این عدد "
                "را ثابت نگه دارید.",
                path,
                "error",
            )
        elif name not in used:
            yield _caution(
                f"No step uses {name}. Untick it, unless it truly has no bearing on the answer.",
                f"هیچ گامی {name} را به کار نمی‌برد. آن را ثابت نگه دارید، مگر آنکه واقعاً در پاسخ "
                "اثری نداشته باشد.",
                path,
            )
        shown = {lang for _, (d, r) in rows if r.name == name for lang, _ in d.places}
        if shown != original.stems.keys():
            yield _caution(
                "This number was found in one language only, so the other would not follow it. "
                "Keep it fixed, or write it in both.",
                "این عدد تنها در یکی از دو زبان پیدا شد و در زبان دیگر تغییر نخواهد کرد. "
                "آن را ثابت نگه دارید، یا در هر دو زبان بنویسید.",
                path,
                "error" if name in used else "warning",
            )
    if not any(row.varies and row.name in used for row in recipe.numbers):
        yield _caution(
            "Tick at least one number that the steps use, by its name.",
            "دست‌کم یک عدد را که گام‌ها با نامش به کار می‌برند علامت بزنید.",
            ("numbers",),
            "error",
        )
    old = {datum.first.value for _, (datum, row) in rows if row.varies} | set(reach.keyed)
    if any(old & numbers_in(latin_digits(t)) for t in versions(recipe.explanation).values()):
        yield _caution(
            "This text has some of the old numbers, which will be wrong in the variants. Write a "
            "name in double brackets in place of each, such as [[L]].",
            "در این متن عددهای قدیمی آمده است که در نمونه‌های تازه نادرست‌اند. به جای هر یک نامش را "
            "در دو قلاب بنویسید، مانند [[L]].",
            ("explanation",),
        )


def sign_conditions(question: Question, reach: Reach) -> list[str]:
    """Conditions that keep an answer positive, where it was and the ranges let it not be."""
    drawer, random, fallen = Drawer(question, {}), stream("signs"), set()
    for _ in range(min(SAMPLE, SAMPLE_WORK // (question.calculation.cost + 1))):
        with suppress(*FAILURES):
            if values := question.calculation.run(drawer.pick(random), True):
                rows = zip(question.answer_steps, reach.exact, question.exact(values), strict=True)
                fallen |= {step.name for step, old, new in rows if new <= 0 < old}
    return [f"{name} > 0" for name in sorted(fallen)]
