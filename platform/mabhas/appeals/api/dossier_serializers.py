from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mabhas.appeals.api.objection_serializers import (
    ArguedObjectionSerializer,
    identifier,
    optional_text,
)
from mabhas.appeals.api.sitting_serializers import PrintedQuestionSerializer
from mabhas.appeals.models import EnclosedPicture, Enclosure, Entry, Letter, Objection, Remedy
from mabhas.appeals.objections.submission import MAX_PROSE
from mabhas.appeals.official import dossier
from mabhas.appeals.official.dossier_editing import MAX_PARAGRAPH
from mabhas.core.api import DayField, LocalizedField


class DossierFilterSerializer(serializers.Serializer[Any]):
    entries = serializers.ChoiceField(
        ["chosen", "recommended", "eligible"],
        default="chosen",
        help_text="`eligible`, for reviewers, adds those that are left out.",
    )


class DossierLetterSerializer(serializers.ModelSerializer[Letter]):
    date = DayField(allow_null=True, required=False, help_text="Null: the day of printing.")

    class Meta:
        model = Letter
        fields = [
            *("addressee", "sender", "capacity", "contact", "reference", "date"),
            *("subject", "opening", "closing"),
        ]
        extra_kwargs = {
            name: {"max_length": MAX_PARAGRAPH} for name in ("addressee", "opening", "closing")
        }


class DossierOrderSerializer(serializers.Serializer[Any]):
    objections = serializers.ListField(child=identifier(), max_length=5000)


class DossierWordingSerializer(serializers.ModelSerializer[Entry]):
    """What is empty or null is as the objection has it. An empty `alternative` asks for none."""

    class Meta:
        model = Entry
        fields = ["heading", "argument", "request_text", "alternative", "with_solution"]
        extra_kwargs = {
            "argument": {"max_length": MAX_PROSE},
            "request_text": {"max_length": MAX_PARAGRAPH},
        }


class DossierEntryChangeSerializer(DossierWordingSerializer):
    class Meta(DossierWordingSerializer.Meta):
        fields = [*DossierWordingSerializer.Meta.fields, "included"]


class NewEnclosureSerializer(serializers.Serializer[Any]):
    caption = optional_text(200)
    pages = optional_text(60, "Of a PDF, such as `1, 3-5`. Empty: all.")


class EnclosedPictureSerializer(serializers.ModelSerializer[EnclosedPicture]):
    class Meta:
        model = EnclosedPicture
        fields = ["id", "page", "width", "height"]


class EnclosedContentSerializer(EnclosedPictureSerializer):
    content = serializers.CharField(help_text="WebP, in Base64.")

    class Meta(EnclosedPictureSerializer.Meta):
        fields = [*EnclosedPictureSerializer.Meta.fields, "content"]


class EnclosureSerializer(serializers.ModelSerializer[Enclosure]):
    failure = LocalizedField()
    pictures = EnclosedPictureSerializer(many=True)

    class Meta:
        model = Enclosure
        fields = ["attachment", "caption", "pages", "is_ready", "failure", "pictures"]


class DossierRequestSerializer(serializers.Serializer[Any]):
    remedy = serializers.ChoiceField(Remedy.choices)
    options = serializers.ListField(child=serializers.IntegerField())


class DossierEntrySerializer(ArguedObjectionSerializer):
    printed = PrintedQuestionSerializer()
    request = serializers.SerializerMethodField(help_text="void, rekey or several.")
    requested_options = serializers.SerializerMethodField()
    requests = serializers.SerializerMethodField(help_text="The request, then its alternative.")
    included = serializers.SerializerMethodField()
    wording = serializers.SerializerMethodField()
    enclosures = serializers.SerializerMethodField()

    class Meta(ArguedObjectionSerializer.Meta):
        fields = [
            *ArguedObjectionSerializer.Meta.fields,
            *("printed", "request", "requested_options", "requests"),
            *("included", "wording", "enclosures"),
        ]

    def get_request(self, objection: Objection) -> str:
        return dossier.request_of(objection).remedy.value

    def get_requested_options(self, objection: Objection) -> list[int]:
        return dossier.request_of(objection).options

    @extend_schema_field(DossierRequestSerializer(many=True))
    def get_requests(self, objection: Objection) -> Any:
        return DossierRequestSerializer(dossier.requests_of(objection), many=True).data

    def get_included(self, objection: Objection) -> bool:
        return dossier.is_included(objection)

    @extend_schema_field(DossierWordingSerializer)
    def get_wording(self, objection: Objection) -> Any:
        return DossierWordingSerializer(dossier.entry_of(objection)).data

    @extend_schema_field(EnclosureSerializer(many=True))
    def get_enclosures(self, objection: Objection) -> Any:
        return EnclosureSerializer(self.context["enclosed"].get(objection.pk, []), many=True).data
