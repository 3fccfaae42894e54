"""Changing and resetting passwords."""

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError
from django.core.mail import send_mail
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Refused


@transaction.atomic
def set_password(user: User, password: str) -> None:
    """Whoever knew the old password loses their tokens too; Django ends their sessions."""
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refused(" ".join(error.messages), "invalid") from None
    user.set_password(password)
    user.save(update_fields=["password"] if user.pk else None)
    user.tokens.all().delete()
    user.mails.all().delete()


def reset_link(user: User, asked_at: str) -> str:
    """Works once, and for three days. A request's own address is used only for want of ours."""
    path = reverse("account:reset", args=[user.pk, default_token_generator.make_token(user)])
    return (settings.SITE_URL or asked_at.rstrip("/")) + path


def reset_is_valid(user: User, token: str) -> bool:
    return user.is_active and default_token_generator.check_token(user, token)


def mailable(username: str) -> User | None:
    return User.objects.named(username).filter(is_active=True).exclude(email="").first()


def mail_reset_link(username: str, site: str) -> None:
    """At once, and it raises if that fails. Pages go through the outbox."""
    if user := mailable(username):
        body = _("Open this link to choose a new password. If you did not ask for it, ignore it.")
        link = reset_link(user, site)
        send_mail(_("Your Mabhas password"), f"{body}\n\n{link}\n", None, [user.email])
