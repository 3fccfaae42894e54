from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mabhas.core.api import LocalizedField, ProblemSerializer
from mabhas.core.wording import language
from questions.api.authoring.common import (
    LARGEST_NUMBER,
    AudienceSerializer,
    DiffLineSerializer,
    FindingSerializer,
    StudioNoteSerializer,
)
from questions.authoring.draft_text import parsed
from questions.authoring.preview import Preview
from questions.authoring.starters import Starter
from questions.bank.variant_pool import shown_in
from questions.models import Draft
from solver import limits


class DraftSummarySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    title = LocalizedField()
    status = serializers.CharField(help_text="`draft` or `review`.")
    author = serializers.CharField(source="author.username", allow_null=True)
    question = serializers.CharField(
        source="question.slug", allow_null=True, help_text="The published question that it edits."
    )
    stale = serializers.BooleanField(source="is_stale", help_text="It must catch up to publish.")
    audience = serializers.CharField(help_text="Of the new question that it will become.")
    revision = serializers.IntegerField()
    note = LocalizedField()
    saved_at = serializers.DateTimeField()


class DraftSerializer(DraftSummarySerializer):
    yaml = serializers.CharField(source="text")
    document = serializers.SerializerMethodField(help_text="Null while the YAML cannot be read.")
    images = serializers.DictField(child=serializers.CharField(), help_text="Digests, by name.")

    def get_document(self, draft: Draft) -> dict[str, Any] | None:
        return parsed(draft.text)


class ContentSerializer(serializers.Serializer[Any]):
    """Takes exactly one of `sources`."""

    sources: tuple[str, ...] = ("yaml", "document")

    yaml = serializers.CharField(
        max_length=limits.FILE_BYTES, required=False, allow_blank=True, trim_whitespace=False
    )
    document = serializers.DictField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if sum(name in attrs for name in self.sources) != 1:
            names = ", ".join(self.sources)
            raise serializers.ValidationError(
                _("Give exactly one of %(names)s.") % {"names": names}
            )
        return {**attrs, "content": attrs.get("yaml", attrs.get("document"))}


class NewDraftSerializer(ContentSerializer, AudienceSerializer):
    sources = ("yaml", "document", "starter", "copy", "edit")

    starter = serializers.ChoiceField(Starter.choices, required=False)
    copy = serializers.SlugField(max_length=100, required=False, help_text="A question's id.")
    edit = serializers.SlugField(max_length=100, required=False, help_text="A question's id.")


class DraftRevisionSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(
        min_value=1, max_value=LARGEST_NUMBER, help_text="The one that you last read."
    )


class SaveDraftSerializer(ContentSerializer, DraftRevisionSerializer):
    pass


class ReviewDraftSerializer(DraftRevisionSerializer, AudienceSerializer):
    pass


class RulingAnswerSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    met = serializers.BooleanField()


class PublishDraftSerializer(ReviewDraftSerializer, StudioNoteSerializer):
    rulings = RulingAnswerSerializer(
        many=True, required=False, help_text="One that is left out goes on applying."
    )


class DraftConflictSerializer(ProblemSerializer):
    theirs = DraftSerializer(required=False)
    kept = DraftSerializer(required=False, help_text="A new draft that holds the refused text.")
    changes = DiffLineSerializer(many=True, required=False, help_text="From theirs to yours.")


class StudioUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(max_length=255)


class DraftImageSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()


class SeedSerializer(serializers.Serializer[Any]):
    seed = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=1)


class AnswerSpreadSerializer(serializers.Serializer[Any]):
    step = serializers.CharField()
    least = serializers.CharField()
    median = serializers.CharField()
    most = serializers.CharField()
    counts = serializers.ListField(child=serializers.IntegerField())


class DraftVariantSerializer(serializers.Serializer[Any]):
    stem = serializers.CharField()
    figure_html = serializers.CharField()
    options = serializers.ListField(child=serializers.CharField())
    key = serializers.ListField(child=serializers.IntegerField())
    steps = serializers.DictField(help_text="Each a number, a list of numbers or a row's name.")


class DraftPreviewSerializer(serializers.Serializer[Any]):
    ok = serializers.BooleanField()
    complete = serializers.BooleanField(help_text="False if some checks wait for publishing.")
    findings = FindingSerializer(many=True)
    distinct = serializers.IntegerField()
    variant = serializers.SerializerMethodField()
    columns = serializers.ListField(child=serializers.CharField())
    samples = serializers.ListField(child=serializers.ListField(child=serializers.CharField()))
    spreads = AnswerSpreadSerializer(many=True)

    @extend_schema_field(DraftVariantSerializer(allow_null=True))
    def get_variant(self, preview: Preview) -> Any:
        if (variant := preview.variant) is None:
            return None
        worked = {"key": variant.key, "steps": variant.steps}
        return DraftVariantSerializer(shown_in(variant, language()) | worked).data
