"""What an objection asks for: a remedy, and perhaps an alternative should that be refused."""

from collections.abc import Sequence
from typing import NamedTuple

from mabhas.appeals.models import Objection, Remedy, Verdict

GRANTED: dict[str, Verdict] = {
    Remedy.VOID: Verdict.VOIDED,
    Remedy.REKEY: Verdict.REKEYED,
    Remedy.SEVERAL: Verdict.SEVERAL,
    Remedy.CORRECT: Verdict.CORRECTED,
}


class Request(NamedTuple):
    remedy: Remedy
    options: list[int]

    def is_met_by(self, key: Sequence[int]) -> bool:
        """An empty key is a void question."""
        if self.remedy == Remedy.VOID:
            return not key
        if self.remedy == Remedy.REKEY:
            return bool(key) and set(key) == set(self.options)
        return bool(self.options) and set(self.options) <= set(key)


def request(remedy: str, options: Sequence[int]) -> Request:
    return Request(Remedy(remedy), [] if remedy == Remedy.VOID else list(options))


def as_filed(objection: Objection) -> list[Request]:
    """In the filer's order of preference."""
    remedies = (objection.remedy, objection.alternative)
    return [request(remedy, objection.options) for remedy in remedies if remedy]
