"""What is wrong with a question, where, and how to say so in both languages."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches

Place = tuple[str | int, ...]
Wording = tuple[str, str]  # English, then Persian.

# What a form says of a field that it has no box for, and of a word that its list does not have.
NO_SUCH_FIELD = (
    "This holds something that the form has no place for. Remove it in the YAML tab.",
    "اینجا چیزی آمده است که در فرم جایی ندارد. آن را در زبانهٔ YAML حذف کنید.",
)
NOT_LISTED = ("Choose one from the list.", "یکی از موردهای فهرست را انتخاب کنید.")
MISSHAPEN = (
    "The form cannot read this. Remove it and enter it again, or mend it in the YAML tab.",
    "فرم این بخش را نمی‌خواند. آن را حذف و دوباره وارد کنید، یا در زبانهٔ YAML درست کنید.",
)


@dataclass(frozen=True)
class Finding:
    question: str = ""
    level: str = "error"
    code: str = "syntax"
    message: str = ""
    message_fa: str = ""
    file: str | None = None
    line: int | None = None
    path: Place = ()
    # For the author of a form, who sees labels and no keys. None if the message serves both.
    in_form: Wording | None = None
    # For the other forms that take steps, if `in_form` names a control that only the editor has.
    elsewhere: Wording | None = None

    def __str__(self) -> str:
        return self.describe("en")

    def advice(self, lang: str) -> str:
        """The message as a form gives it, beside the field at fault."""
        en, fa = self.in_form or (self.message, self.message_fa)
        return fa or en if lang == "fa" else en

    def outside_editor(self) -> "Finding":
        return replace(self, in_form=self.elsewhere or self.in_form)

    def describe(self, lang: str) -> str:
        message = self.message_fa if lang == "fa" else self.message
        place = ":".join(str(part) for part in (self.file or self.question, self.line) if part)
        field = ".".join(str(part) for part in self.path)
        return ": ".join(part for part in (place, self.code, field, message) if part)


class QuestionError(Exception):
    """A question, or a value given for one, was refused."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = list(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        return "\n".join(str(finding) for finding in self.findings)


def refusal(
    en: str,
    fa: str,
    path: Place = (),
    *,
    code: str = "syntax",
    line: int | None = None,
    in_form: Wording | None = None,
    elsewhere: Wording | None = None,
) -> QuestionError:
    finding = Finding(
        code=code,
        message=en,
        message_fa=fa,
        path=path,
        line=line,
        in_form=in_form,
        elsewhere=elsewhere,
    )
    return QuestionError([finding])


class at:
    """Gives `path` to refusals that have none. With `into`, collects them and carries on."""

    def __init__(self, path: Place, into: list[Finding] | None = None) -> None:
        self.path, self.into = path, into

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> bool | None:
        if not isinstance(error, QuestionError):
            return None
        placed = [replace(finding, path=finding.path or self.path) for finding in error.findings]
        if self.into is None:
            raise QuestionError(placed) from None
        self.into.extend(placed)
        return True


@dataclass(frozen=True)
class Origin:
    """Where a document came from, so that a finding can name its file and line."""

    question: str
    file: str | None
    lines: Mapping[Place, int]

    def locate(self, finding: Finding) -> Finding:
        path = finding.path
        while path and path not in self.lines:
            path = path[:-1]
        line = finding.line or self.lines.get(path)
        return replace(finding, question=self.question, file=self.file, line=line)

    def error(self, error: QuestionError) -> QuestionError:
        return QuestionError(self.locate(finding) for finding in error.findings)

    @contextmanager
    def located(self) -> Iterator[None]:
        try:
            yield
        except QuestionError as error:
            raise self.error(error) from None


def excerpt(value: object) -> str:
    if value is None or isinstance(value, bool | list | dict):  # Python's own spelling would show.
        return "'…'"
    text = " ".join(str(value).split())
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def unknown(
    en: str,
    fa: str,
    name: object,
    known: Iterable[str],
    path: Place = (),
    *,
    code: str = "syntax",
    in_form: Wording | None = None,
    elsewhere: Wording | None = None,
) -> QuestionError:
    """Refuses a name that is not among `known`. `en` and `fa` say what kind of name it is."""
    names = list(known)
    word = str(name)[:60]
    close = [other for other in names if other.lower() == word.lower()]
    close = close or get_close_matches(word, names, 1)
    if close:
        hint = f" Did you mean '{close[0]}'?", f" آیا منظور '{close[0]}' است؟"
    elif names:
        listed = ", ".join(names[:25]) + (", ..." if len(names) > 25 else "")
        hint = f" Choose from: {listed}.", f" یکی از این‌ها را بنویسید: {listed}"
    else:
        hint = " Define it first, or remove it.", " نخست آن را تعریف کنید، یا حذفش کنید."
    return refusal(
        f"Unknown {en} {excerpt(name)}.{hint[0]}",
        f"{fa} {excerpt(name)} شناخته نشد.{hint[1]}",
        path,
        code=code,
        in_form=in_form,
        elsewhere=elsewhere,
    )
