"""Why a booklet could not be rendered, and what to do about it."""

from django.utils.translation import gettext as _

from mabhas.appeals.models import BookletPdf
from mabhas.appeals.official.pdfs import limits
from mabhas.core.wording import number


def reason(pdf: BookletPdf) -> str:
    """Empty unless it failed."""
    reasons = {
        "encrypted": _(
            "This PDF needs a password. Open it, save a copy without one, and upload that."
        ),
        "damaged": _("This PDF is damaged or incomplete. Download or scan it again."),
        "blank": _("Every page of this PDF came out blank. Download or scan it again."),
        "too-many-pages": _("This PDF has more than %(pages)s pages. Upload one booklet alone."),
        "odd-page": _("Page %(page)s is too long and narrow to be a booklet's page."),
        "huge-scan": _(
            "Page %(page)s has over %(pixels)s million pixels. Scan it at 300 dpi or less."
        ),
        "too-heavy": _(
            "Page %(page)s needs more time or memory than is allowed. "
            "Print the booklet to a new PDF, and upload that."
        ),
    }
    return reasons.get(pdf.failure, "") % {
        "page": number(pdf.pages_done + 1),
        "pages": number(limits.PAGES),
        "pixels": number(limits.SCAN_PIXELS / 10**6),
    }
