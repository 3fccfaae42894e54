"""Doing a request's work once, however often it arrives: a repeat gets the first one's outcome.

An outcome may hold passwords. It is encrypted with a key made from the request, which we do not
keep, so only the same request from the same sender can read it.
"""

import hashlib
import json
import os
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.db import connection, transaction
from django.http import HttpRequest, QueryDict
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.datastructures import MultiValueDict

from mabhas.accounts.models import Receipt, ThrottleCount

KEPT_FOR = timedelta(hours=1)
NONCE_BYTES = 12
WRITES = ("INSERT", "UPDATE", "DELETE")

Outcome = dict[str, Any]


def _digest(purpose: str, *parts: object) -> bytes:
    return salted_hmac(f"receipts.{purpose}", ascii(parts), algorithm="sha256").digest()


def _fingerprint(upload: UploadedFile) -> str:
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    upload.seek(0)
    return digest.hexdigest()


def body_of(fields: QueryDict, files: "MultiValueDict[str, UploadedFile]") -> object:
    """What a form says. Its bytes would not do: a browser draws a new boundary each time."""
    uploads = [(name, list(map(_fingerprint, each))) for name, each in files.lists()]
    return sorted(fields.lists()), sorted(uploads)


class Submission:
    """`body` must hold a token that the sender's other submissions lack, unless they are to be
    taken for this one."""

    def __init__(self, request: HttpRequest, body: object) -> None:
        cookies = request.COOKIES
        sender = (
            request.headers.get("Authorization")
            or cookies.get(settings.SESSION_COOKIE_NAME)
            or cookies.get(settings.CSRF_COOKIE_NAME)
        )
        self._sender = _digest("sender", sender).hex()
        self._secret = _digest("secret", sender, request.get_full_path(), body)
        self._key = _digest("key", self._secret).hex()
        self.wrote = False

    @contextmanager
    def turn(self) -> Iterator[None]:
        """One transaction for the work and its receipt. A repeat waits here for the first."""
        with transaction.atomic():
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [int(self._key[:15], 16)])
            with connection.execute_wrapper(self._watch):
                yield

    def _watch(self, execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
        if not self.wrote and str(sql).lstrip().startswith(WRITES):
            # Counting a wrong try is no work, and such a try must be free to run again.
            self.wrote = ThrottleCount._meta.db_table not in str(sql)
        return execute(sql, *rest)

    def _cipher(self) -> Any:
        from cryptography.hazmat.primitives.ciphers.aead import AESGCM  # Slow to import.

        return AESGCM(self._secret)

    def outcome(self) -> Outcome | None:
        receipt = Receipt.objects.filter(pk=self._key, expires_at__gt=timezone.now()).first()
        if receipt is None:
            return None
        sealed = bytes(receipt.sealed)
        packed = self._cipher().decrypt(sealed[:NONCE_BYTES], sealed[NONCE_BYTES:], None)
        return dict(json.loads(zlib.decompress(packed)))

    def keep(self, outcome: Outcome, pages: Collection[str] = ()) -> None:
        """`pages` are where it was sent and where it leads.

        Whoever sends something else to one of them has moved on. If they then go back and send the
        earlier form again, as when undoing a change, they mean it; so its receipt is dropped.
        """
        marks = [_digest("page", page).hex()[:16] for page in pages]
        if marks:
            Receipt.objects.filter(sender=self._sender, pages__overlap=marks).delete()
        nonce, packed = os.urandom(NONCE_BYTES), zlib.compress(json.dumps(outcome).encode())
        receipt = Receipt(
            key=self._key,
            sender=self._sender,
            pages=marks,
            sealed=nonce + self._cipher().encrypt(nonce, packed, None),
            expires_at=timezone.now() + KEPT_FOR,
        )
        # It may replace one that has expired.
        Receipt.objects.bulk_create(
            [receipt],
            update_conflicts=True,
            unique_fields=["key"],
            update_fields=["pages", "sealed", "expires_at"],
        )


def forget_expired() -> None:
    Receipt.objects.filter(expires_at__lt=timezone.now()).delete()
