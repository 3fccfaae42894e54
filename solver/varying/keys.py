"""Whether the steps reach the original key."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from solver.errors import QuestionError, refusal
from solver.loading.answer import read_answer
from solver.model.answers import PICKS, WIDEST_TOLERANCE, Answer, Numbers, distance
from solver.text.display import raised
from solver.text.languages import Text, both
from solver.typed import Unreadable
from solver.variants.fixed_options import read_option
from solver.varying.originals import Original
from solver.varying.recipes import Recipe
from solver.varying.workings import Working, asked_names

ROUGH = 0.02

_PICKS = {
    "nearest": ("is the nearest", "نزدیک‌ترین است"),
    "at_least": ("is the smallest that suffices", "کوچک‌ترین مقدار کافی است"),
    "at_most": ("is the largest allowed", "بزرگ‌ترین مقدار مجاز است"),
}


@dataclass(frozen=True)
class Reach:
    answer: Answer
    exact: Numbers
    options: list[Numbers | None]  # None for one in words
    key: int
    gap: float  # from the key, as a share of it

    @property
    def keyed(self) -> Numbers:
        return self.options[self.key - 1] or ()

    @property
    def right(self) -> tuple[int, ...]:
        return self.answer.right_options(self.options, self.exact)

    @property
    def holds(self) -> bool:
        return self.key in self.right and self.gap <= WIDEST_TOLERANCE

    @property
    def tolerance(self) -> str:
        """The least that lets the key hold as an example."""
        return f"{max(math.ceil(self.gap * 100), 1)}%"

    def text(self, values: Numbers) -> str:
        pairs = zip(self.answer.steps, values, strict=True)
        return raised(", ".join(step.text(value) for step, value in pairs))

    def _power_of_ten(self) -> int:
        """By which the result misses the key, or 0."""
        sizes = sorted(map(abs, (self.exact[0], self.keyed[0])))
        powers = (10**n for n in range(1, 10))
        return next((x for x in powers if math.isclose(sizes[0] * x, sizes[1], rel_tol=ROUGH)), 0)

    def verdict(self) -> Text:
        got, due, gap = self.text(self.exact), self.text(self.keyed), f"{self.gap:.0%}"
        en, fa = f"The steps give {got}", f"گام‌ها به {got} می‌رسند"
        if self.holds and self.gap > ROUGH and self.answer.pick == "nearest":
            return both(
                f"{en}. That is nearest to the key, {due}, but {gap} away: check the steps.",
                f"{fa} که به کلید، {due}، نزدیک‌تر است ولی {gap} فاصله دارد. گام‌ها را بازبینی کنید.",
            )
        if self.holds:
            return both(f"{en}, and reach the key, {due}.", f"{fa} و با کلید، {due}، می‌خوانند.")
        en, fa = f"{en}, but the key is {due}.", f"{fa}، ولی کلید {due} است."
        for pick in PICKS:
            if self.gap < 0.25 and replace(self, answer=replace(self.answer, pick=pick)).holds:
                return both(
                    f"{en} It would hold if the right option “{_PICKS[pick][0]}”.",
                    f"{fa} اگر گزینهٔ درست «{_PICKS[pick][1]}» را برگزینید، می‌خواند.",
                )
        if times := self._power_of_ten():
            return both(
                f"{en} That is out by a factor of {times}: check the units. In an “Empirical” "
                "step, “Unit” is the one that the formula gives, such as N.",
                f"{fa} اختلاف {times} برابر است؛ واحدها را بازبینی کنید. در گام «تجربی»، «واحد» "
                "همان است که خود رابطه می‌دهد، مانند N.",
            )
        for place in self.right[:1]:
            en, fa = f"{en} They lead to option {place}.", f"{fa} حاصل به گزینهٔ {place} می‌رسد."
        return both(en, fa)


def _unreadable_key(error: Unreadable, answer: Answer) -> QuestionError:
    if error.code == "dimension":
        units = raised(", ".join(step.unit for step in answer.steps if step.unit))
        en, fa = (f"is in {units}", f"برحسب {units}") if units else ("has no unit", "بی‌واحد")
        return refusal(
            f"The result {en}, which is not the key's kind of quantity. Go on with the steps, or "
            "give each constant its unit, as in 400[MPa]. If the formula takes bare numbers, tick "
            "“Empirical” and type the result's “Unit”.",
            f"حاصل {fa} است و با کلید هم‌بعد نیست. گام‌ها را ادامه دهید، یا واحد هر عدد ثابت را "
            "بنویسید، مانند 400[MPa]. اگر رابطه عددها را بدون واحد می‌گیرد، «تجربی» را علامت بزنید "
            "و «واحد» نتیجه را بنویسید.",
        )
    return refusal(
        "The key must be a number, or one number for each step ticked as the answer. For options "
        "in words, use the editor's key that follows the numbers.",
        "کلید باید یک عدد باشد، یا برای هر گامی که پاسخ است یک عدد. برای گزینه‌های متنی، در "
        "ویرایشگر کلیدی بسازید که از عددها پیروی کند.",
    )


def reach_of(original: Original, recipe: Recipe, working: Working) -> Reach:
    """Raises QuestionError if the result and the key cannot be compared."""
    if not (names := asked_names(original, recipe)):
        raise refusal("Write the first step.", "نخستین گام را بنویسید.")
    if not recipe.key or recipe.key > len(original.options):
        raise refusal("Mark the right option above.", "گزینهٔ درست را در بالا علامت بزنید.")
    calculation = working.calculation
    answer = read_answer({"steps": names, "pick": recipe.pick}, calculation, working.resolver.pins)
    options: list[Numbers | None] = []
    for place, parts in enumerate(original.options, 1):
        try:
            options.append(read_option(_in_unit(parts, original.unit, answer), answer))
        except Unreadable as error:
            if place == recipe.key:
                raise _unreadable_key(error, answer) from None
            options.append(None)
    exact = calculation.rerun({}, names)(working.values)
    gap = max(map(distance, exact, options[recipe.key - 1] or ()))
    return Reach(answer, exact, options, recipe.key, min(gap, 1e6))


def _in_unit(parts: list[str], unit: str, answer: Answer) -> list[str]:
    """A bare option is in the unit that the stem asks for, whatever that of the step."""
    stated = [f"{part} {unit}" for part in parts]
    with suppress(Unreadable):
        if unit and all(part.strip(" $")[-1:].isdecimal() for part in parts):
            read_option(stated, answer)
            return stated
    return parts
