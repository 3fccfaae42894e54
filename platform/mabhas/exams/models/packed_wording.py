from django.db import models

from questions.models import Variant


class PackedWording(models.Model):
    """A variant's part of the Persian exam page, as a `core.pieces.Piece`. It can be made again."""

    variant = models.OneToOneField(Variant, models.CASCADE, primary_key=True, related_name="packed")
    blocks = models.BinaryField()
    length = models.PositiveIntegerField()
    crc = models.BigIntegerField()

    def __str__(self) -> str:
        return f"packed wording of variant {self.variant_id}"
