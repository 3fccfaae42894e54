"""Reads fixed options with their key and reasons, and the verdict that may follow a number."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from solver import limits
from solver.documents import fields
from solver.errors import Place, at, refusal
from solver.formulas.resolver import Resolver
from solver.formulas.tree import TRUTH, Node
from solver.model.calculation import Calculation
from solver.model.keys import KeyRule, Places, Printed, Reason
from solver.model.templates import Template
from solver.text.languages import LANGUAGES, localize
from solver.text.references import cites_an_option, names_options, sums_up
from solver.units import PURE

OTHERWISE = "else"


def _wordings(templates: Sequence[Template]) -> set[str]:
    return {localize(template.source, lang) for template in templates for lang in LANGUAGES}


def _shuffled(options: list[list[Template]], comments: Sequence[Template]) -> int:
    """ "None of these" stays last. Any other mention of a place keeps the whole order."""
    texts = [_wordings(parts) for parts in options]
    count = len(texts)
    while count and any(map(sums_up, texts[count - 1])):
        count -= 1
    tied = (
        any(names_options(text) for each in texts for text in each)
        or any(sums_up(text) for each in texts[:count] for text in each)
        or any(map(cites_an_option, _wordings(comments)))
    )
    return 0 if tied else count


@dataclass
class KeyReader:
    data: Mapping[str, Any]
    calculation: Calculation
    resolver: Resolver
    rule: KeyRule | None = None

    def _template(self, source: object, path: Place, *, needed: bool = True) -> Template:
        text = fields.text(source, path) if needed else fields.optional_text(source, path)
        return Template(text, path, self.calculation, self.resolver)

    def _condition(self, source: object, path: Place) -> Node:
        with at(path):
            return self.resolver.as_truth(self.resolver.formula(source, path))

    def _by_formula(self, source: object, count: int) -> KeyRule:
        path = ("key", "formula")
        with at(path):
            node = self.resolver.formula(source, path)
            if node.kind == TRUTH:
                raise refusal(
                    f"The key's formula gives an option's number. Write: 1 if {source} else 2",
                    f"فرمول کلید باید شمارهٔ گزینه را بدهد. بنویسید: 1 if {source} else 2",
                )
            self.resolver.expect(node, PURE, "The key's formula", "فرمول کلید")
        return KeyRule(path, count, (node,))

    def _by_conditions(self, source: object, count: int) -> KeyRule:
        path = ("key", "when")
        listed = list(enumerate(fields.sequence(source, path), 1))
        otherwise = tuple(place for place, item in listed if item == OTHERWISE)
        written = {place: item for place, item in listed if item not in (None, "", OTHERWISE)}
        if len(listed) != count or not written or len(otherwise) > 1:
            raise refusal(
                f"Give {count} entries, one for each option: the condition under which it is "
                "right, `null` if it never is, or (once) `else`. At least one is a condition.",
                f"برای هر یک از {count} گزینه یک مورد بنویسید: شرط درست بودن آن، null اگر هرگز "
                "درست نیست، یا (یک بار) else. دست‌کم یکی باید شرط باشد.",
                path,
                in_form=(
                    "Type a condition in “Right when” for at least one option. Leave it "
                    "empty for an option that is never right, and type else for one at most.",
                    "دست‌کم برای یک گزینه در «درست است اگر» شرطی بنویسید. برای گزینه‌ای که "
                    "هرگز درست نیست آن را خالی بگذارید، و else را حداکثر برای یک گزینه "
                    "بنویسید.",
                ),
            )
        conditions = tuple(self._condition(item, (*path, n - 1)) for n, item in written.items())
        return KeyRule(path, count, conditions, tuple(written), otherwise)

    def _key(self, count: int) -> Places:
        source = self.data.get("key")
        if isinstance(source, dict):
            form = "when" if "when" in source else "formula"
            read = self._by_conditions if form == "when" else self._by_formula
            self.rule = read(fields.record(source, ("key",), [form])[form], count)
            return ()
        places = source if isinstance(source, list) else [] if source is None else [source]
        if isinstance(source, str) and " if " in source:
            raise refusal(
                f"For a key that follows the numbers, write: key: {{formula: {source}}}",
                f"برای کلیدی که تابع عددهاست بنویسید: key: {{formula: {source}}}",
                ("key",),
                in_form=(
                    f"Choose “Follows the numbers: one formula”, and type this formula: {source}",
                    f"«تابع عددهاست: یک فرمول» را انتخاب کنید و این فرمول را بنویسید: {source}",
                ),
            )
        numbers = [fields.number(place, ("key",)) for place in places]
        if not numbers or any(number not in range(1, count + 1) for number in numbers):
            raise refusal(
                f"Give the `key`: the right option's number, from 1 to {count}, or a list of them.",
                f"کلید (key) را بنویسید: شمارهٔ گزینهٔ درست از 1 تا {count}، یا فهرستی از آن‌ها.",
                ("key",),
                in_form=(
                    "Tick “Right option” under the option that is right.",
                    "زیر گزینه‌ای که درست است، «گزینهٔ درست» را تیک بزنید.",
                ),
            )
        return tuple(sorted({int(number) for number in numbers}))

    def _reason(self, source: object, path: Place) -> Reason:
        sides = ("right", "wrong")
        if not (isinstance(source, dict) and source.keys() & sides):
            always = self._template(source, path, needed=False)
            return Reason(always, always)
        entry = fields.record(source, path, (), sides)
        return Reason(*(self._template(entry.get(s), (*path, s), needed=False) for s in sides))

    def printed(self, comments: Sequence[Template]) -> Printed | None:
        """`comments` are the question's other texts that may speak of its options."""
        data = self.data
        if "options" not in data:
            for name in ("key", "reasons", "shuffle"):
                if name in data:
                    raise refusal(
                        f"`{name}` belongs with fixed `options`. Add them, or remove it.",
                        f"{name} تنها همراه options معنا دارد. گزینه‌ها را بیفزایید یا آن را "
                        "حذف کنید.",
                        (name,),
                        in_form=(
                            "This needs options. "
                            "Press “Add an option”, or remove it in the YAML tab.",
                            "این بخش گزینه می‌خواهد. «افزودن گزینه» را بزنید، یا آن را در زبانهٔ "
                            "YAML حذف کنید.",
                        ),
                    )
            return None
        options = []
        listed = fields.sequence(data["options"], ("options",), 2, limits.PRINTED_OPTIONS)
        for index, source in enumerate(listed):
            parts = source if isinstance(source, list) else [source]
            fields.sequence(parts, ("options", index), 1, limits.ANSWER_STEPS)
            options.append([self._template(part, ("options", index)) for part in parts])
        count = len(options)
        listed = fields.sequence(data.get("reasons") or [None] * count, ("reasons",), count, count)
        key = self._key(count)
        reasons = [self._reason(source, ("reasons", i)) for i, source in enumerate(listed)]
        comments = [*comments, *(text for each in reasons for text in (each.right, each.wrong))]
        shuffle = fields.flag(data.get("shuffle", False), ("shuffle",))
        return Printed(options, key, reasons, _shuffled(options, comments) if shuffle else 0)

    def verdicts(self) -> list[Template]:
        path, answer = ("answer", "verdict"), self.data.get("answer", {})
        if answer.get("verdict") is None:
            return []
        if "options" in self.data or answer.get("ask") == "typed":
            raise refusal(
                "A number with a verdict makes its own options. Remove `options` and `ask: typed`.",
                "پاسخِ «عدد همراه نتیجه» گزینه‌هایش را خودش می‌سازد. options و ask: typed را "
                "حذف کنید.",
                path,
                in_form=(
                    "A number with a verdict makes its own options. Remove the “Fixed "
                    "options”, and set “Answered in practice” to “By choosing an option”.",
                    "پاسخی که عدد و نتیجه دارد گزینه‌هایش را خودش می‌سازد. «گزینه‌های ثابت» "
                    "را حذف کنید و «پاسخ‌دادن در تمرین» را «با انتخاب گزینه» بگذارید.",
                ),
            )
        listed = fields.sequence(answer["verdict"], path, 2, limits.PRINTED_OPTIONS)
        texts, conditions = [], []
        for index, source in enumerate(listed):
            last = index == len(listed) - 1
            entry = fields.record(source, (*path, index), ["text", "when"][: 2 - last], ["when"])
            texts.append(self._template(entry["text"], (*path, index, "text")))
            if not last or entry.get("when", OTHERWISE) not in ("", OTHERWISE):
                conditions.append(self._condition(entry["when"], (*path, index, "when")))
        for lang in LANGUAGES:
            fields.distinct([localize(text.source, lang) for text in texts], path)
        places = tuple(range(1, len(texts) + 1))
        split = len(conditions)
        self.rule = KeyRule(
            path, len(texts), tuple(conditions), places[:split], places[split:], first_only=True
        )
        return texts

    def balance(self) -> bool:
        wanted = fields.flag(self.data.get("balance", False), ("balance",))
        if wanted and self.rule is None:
            raise refusal(
                "`balance` belongs with a key or a verdict that follows the numbers.",
                "balance تنها برای کلید یا نتیجه‌ای معنا دارد که تابع عددها باشد.",
                ("balance",),
                in_form=(
                    "This needs a key or a verdict that follows the numbers. Clear its tick.",
                    "این تنها برای کلید یا نتیجه‌ای معنا دارد که تابع عددها باشد. تیک آن را "
                    "بردارید.",
                ),
            )
        return wanted
