from typing import Literal

Code = Literal["unreadable", "dimension"]


class Unreadable(ValueError):
    """A typed answer that cannot be marked. `reason` tells the candidate what to change."""

    def __init__(self, *, fa: str, en: str, code: Code = "unreadable") -> None:
        super().__init__(en)
        self.reason = {"fa": fa, "en": en}
        self.code = code
