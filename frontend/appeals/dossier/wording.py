"""The dossier's usual sentences, which stand wherever a reviewer has written none."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from mabhas.appeals.models import Letter, Objection, Remedy
from mabhas.appeals.objections.requests import Request
from mabhas.appeals.official import dossier
from mabhas.core.wording import localized, number


def usual_letter(letter: Letter) -> dict[str, str]:
    sitting = {"sitting": letter.sitting}
    return {
        "addressee": _(
            "Office of National Building Regulations, Ministry of Roads and Urban Development\n"
            "The committee that hears objections to the licensure exam"
        ),
        "subject": _("Objections to the key of “%(sitting)s”") % sitting,
        "opening": _(
            "Having checked the questions and the published key of “%(sitting)s” against the "
            "codes, we find fault with the questions in the table below. The enclosures give each "
            "question with its clauses, our argument and our request."
        )
        % sitting,
        "closing": _(
            "Since each question may decide whether a candidate passes, we ask that these be "
            "reconsidered and that we be told of the outcome. Thank you for your attention."
        ),
    }


def letter_texts(letter: Letter) -> dict[str, str]:
    return {name: getattr(letter, name) or usual for name, usual in usual_letter(letter).items()}


def _options(options: Sequence[int]) -> str:
    *others, last = map(number, options)
    if not others:
        return _("Option %(number)s") % {"number": last}
    listed = (_(",") + " ").join(others)
    return _("Options %(others)s and %(last)s") % {"others": listed, "last": last}


def _worded(request: Request, forms: dict[Remedy, str]) -> str:
    named = _options(request.options).lower() if request.options else ""
    return forms[request.remedy] % {"options": named}


def in_brief(requests: Sequence[Request]) -> str:
    forms = {
        Remedy.VOID: _("void it"),
        Remedy.REKEY: _("change the key to %(options)s"),
        Remedy.SEVERAL: _("accept %(options)s too"),
    }
    text = f"{_(',')} {_('or else')} ".join(_worded(each, forms) for each in requests)
    return text[0].upper() + text[1:]


def usual_request(objection: Objection) -> str:
    """After the reason for our recommendation, where there is one."""
    forms = {
        Remedy.VOID: _("the question be voided in every candidate's favour"),
        Remedy.REKEY: _("the key be changed to %(options)s"),
        Remedy.SEVERAL: _("%(options)s be accepted as well as the published key"),
    }
    first, *second = (_worded(each, forms) for each in dossier.requests_of(objection))
    if second:
        text = _("We ask that %(first)s, or failing that, that %(second)s.")
    else:
        text = _("We ask that %(first)s.")
    reason = localized(objection.ruling.reason) if objection.ruling else ""
    return f"{reason}\n\n{text % {'first': first, 'second': ''.join(second)}}".strip()
