"""The one error that figures raise."""

from solver.errors import Wording
from solver.figures.binder import Path

FILL_IN = "Fill it in.", "آن را پر کنید."
SMALLER = "Make it smaller.", "کوچک‌ترش کنید."
FEWER = "Remove some.", "چند مورد را حذف کنید."
MOVE = "Move or shrink it.", "جابه‌جا یا کوچکش کنید."
MOVE_ONE = "Move one.", "یکی را جابه‌جا کنید."


class FigureError(ValueError):
    """A figure cannot be built, or cannot be drawn with a variant's values."""

    def __init__(self, path: Path, message: dict[str, str], in_form: Wording | None = None) -> None:
        super().__init__(path, message)
        self.path = path
        self.message = message
        self.in_form = in_form or (message["en"], message["fa"])

    def __str__(self) -> str:
        return self.message["en"]


def refuse(
    path: Path, en: str, fa: str, in_form: Wording | None = None, cure: Wording = ("", "")
) -> FigureError:
    """An error whose message opens with the field's name, from "figure" on.

    A form has the field's label instead, and ends with the `cure`.
    """
    where = ".".join(str(part) for part in ("figure", *path))
    in_form = in_form or (f"{en} {cure[0]}".strip(), f"{fa} {cure[1]}".strip())
    return FigureError(path, {"en": f"{where}: {en}", "fa": f"{where}: {fa}"}, in_form)
