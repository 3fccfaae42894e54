from typing import Any

from rest_framework import serializers

from mabhas.appeals.api.objection_serializers import optional_text
from mabhas.appeals.models import BookletPdf, PdfStatus
from mabhas.appeals.official.pdfs import failures, uploads


class NewPdfSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()
    minutes = serializers.IntegerField()
    booklet = optional_text(40, "Its name. Needed if the sitting has booklets.")
    rotation = serializers.ChoiceField(uploads.ROTATIONS, default=0, help_text="Clockwise.")


class PdfChangeSerializer(serializers.Serializer[Any]):
    minutes = serializers.IntegerField(required=False)
    booklet = serializers.CharField(max_length=40, required=False)


class PdfRemovalSerializer(serializers.Serializer[Any]):
    unfinished = serializers.BooleanField(
        default=False, help_text="Remove the upload that is being rendered or has failed instead."
    )


class PdfSerializer(serializers.ModelSerializer[BookletPdf]):
    status = serializers.CharField(help_text=", ".join(PdfStatus.values))
    booklet = serializers.CharField(allow_null=True)
    reason = serializers.SerializerMethodField(help_text="Why it failed, in words.")

    class Meta:
        model = BookletPdf
        fields = [
            "name",
            "booklet",
            "minutes",
            "status",
            "page_count",
            "pages_done",
            "failure",
            "reason",
        ]

    def get_reason(self, pdf: BookletPdf) -> str:
        return failures.reason(pdf)


class WebImageSerializer(serializers.Serializer[Any]):
    url = serializers.CharField()
    width = serializers.IntegerField()
    height = serializers.IntegerField()


class PdfPageSerializer(WebImageSerializer):
    number = serializers.IntegerField()
    hidden = serializers.BooleanField()


class PdfPageChangeSerializer(serializers.Serializer[Any]):
    turn = serializers.BooleanField(default=False, help_text="A quarter clockwise.")
    hidden = serializers.BooleanField(default=None, allow_null=True)


class BoxSerializer(serializers.Serializer[Any]):
    """Edges are shares of the page, from 0 to 1, from its top left corner."""

    page = serializers.IntegerField(min_value=1)
    left = serializers.FloatField()
    top = serializers.FloatField()
    right = serializers.FloatField()
    bottom = serializers.FloatField()


class CutBoxSerializer(BoxSerializer, WebImageSerializer):
    pass


class PrintedFigureSerializer(WebImageSerializer):
    id = serializers.IntegerField()


class NewPrintedFigureSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(required=False, help_text="An image, as multipart; or else:")
    box = BoxSerializer(required=False)


class BoxesSerializer(serializers.Serializer[Any]):
    boxes = serializers.ListField(child=BoxSerializer(), required=False)
    clauses = serializers.CharField(max_length=2000, allow_blank=True, required=False)


class PdfQuestionSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField(help_text="In the booklet.")
    number = serializers.IntegerField(help_text="In the key.")
    boxes = CutBoxSerializer(many=True)
    clauses = serializers.CharField(required=False, help_text="For those who edit the sitting.")
    figures = PrintedFigureSerializer(many=True, required=False)


class PastPaperSerializer(serializers.Serializer[Any]):
    pdf = PdfSerializer(allow_null=True, help_text="The one on offer.")
    upload = PdfSerializer(
        allow_null=True, help_text="One that is being rendered or has failed. For its editors."
    )
    pages = PdfPageSerializer(many=True)
    questions = PdfQuestionSerializer(many=True)
