"""A sitting's booklet PDF: uploading it, its pages, and the boxes and figures of its questions."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mabhas.accounts.rules import user_of
from mabhas.appeals import rules
from mabhas.appeals.api import sitting_pdf_serializers as shapes
from mabhas.appeals.api.sittings import REFUSALS, shown_sitting
from mabhas.appeals.models import Sitting
from mabhas.appeals.official.pdfs import page_edits, pictures, uploads
from mabhas.appeals.official.pdfs.layout import Layout, image_of
from mabhas.core.api import queried, validated
from mabhas.core.errors import Refused

IMAGES = "api:sitting-image"
WHOLE = {200: shapes.PastPaperSerializer, **REFUSALS}


def _editable(request: Request, pk: int) -> Sitting:
    sitting = shown_sitting(request, pk)
    rules.require(rules.can_edit_sitting(user_of(request), sitting))
    return sitting


def _whole(request: Request, sitting: Sitting, status: int = 200) -> Response:
    editor, pdf = rules.can_edit_sitting(user_of(request), sitting), uploads.ready_pdf(sitting)
    layout = Layout(pdf, IMAGES, editor=editor) if pdf else None
    paper = {
        "pdf": pdf,
        "upload": uploads.unfinished_pdf(sitting) if editor else None,
        "pages": layout.pages() if layout else [],
        "questions": layout.questions() if layout else [],
    }
    return Response(shapes.PastPaperSerializer(paper).data, status=status)


class PdfView(APIView):
    @extend_schema(responses=shapes.PastPaperSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The booklet's pages and boxes, and how far an upload has come."""
        return _whole(request, shown_sitting(request, pk))

    @extend_schema(
        request={"multipart/form-data": shapes.NewPdfSerializer},
        responses={202: shapes.PastPaperSerializer, **REFUSALS},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Upload the booklet. Once a worker has rendered it, it replaces any earlier one."""
        sitting = _editable(request, pk)
        uploads.upload(sitting, user_of(request), **validated(shapes.NewPdfSerializer, request))
        return _whole(request, sitting, 202)

    @extend_schema(request=shapes.PdfChangeSerializer, responses=WHOLE)
    def put(self, request: Request, pk: int) -> Response:
        """Fields that are left out stay as they are."""
        sitting = _editable(request, pk)
        uploads.edit(sitting, user_of(request), **validated(shapes.PdfChangeSerializer, request))
        return _whole(request, sitting)

    @extend_schema(parameters=[shapes.PdfRemovalSerializer], responses={204: None, **REFUSALS})
    def delete(self, request: Request, pk: int) -> Response:
        """Withdraw the past paper, with its boxes. Attempts at it are kept."""
        which = queried(shapes.PdfRemovalSerializer, request)
        uploads.remove(shown_sitting(request, pk), user_of(request), **which)
        return Response(status=204)


class PageView(APIView):
    @extend_schema(
        operation_id="sittings_pdf_page", request=shapes.PdfPageChangeSerializer, responses=WHOLE
    )
    def post(self, request: Request, pk: int, number: int) -> Response:
        """Turn a page, or hide it from candidates."""
        sitting, fields = _editable(request, pk), validated(shapes.PdfPageChangeSerializer, request)
        page_edits.edit_page(sitting, user_of(request), number, **fields)
        return _whole(request, sitting)


class BoxesView(APIView):
    @extend_schema(
        request=shapes.BoxesSerializer, responses={200: shapes.PdfQuestionSerializer, **REFUSALS}
    )
    def put(self, request: Request, pk: int, position: int) -> Response:
        """Replace a question's boxes, its clauses or both. `position` is its number in the PDF."""
        sitting, fields = _editable(request, pk), validated(shapes.BoxesSerializer, request)
        pdf, printed = pictures.mark_question(sitting, user_of(request), position, **fields)
        return Response(Layout(pdf, IMAGES, editor=True).question(printed))


class FigureList(APIView):
    @extend_schema(responses=shapes.PrintedFigureSerializer(many=True))
    def get(self, request: Request, pk: int, number: int) -> Response:
        printed = get_object_or_404(shown_sitting(request, pk).questions, number=number)
        figures = printed.pictures.filter(page=None)
        return Response([{"id": each.pk, **image_of(each, pk, IMAGES)} for each in figures])

    @extend_schema(
        request=shapes.NewPrintedFigureSerializer,
        responses={201: shapes.PrintedFigureSerializer, **REFUSALS},
    )
    def post(self, request: Request, pk: int, number: int) -> Response:
        """Give a printed question a figure: an uploaded image, or a box on the booklet's page."""
        printed = get_object_or_404(_editable(request, pk).questions, number=number)
        given = validated(shapes.NewPrintedFigureSerializer, request)
        if len(given) != 1:
            raise Refused(_("Send either a file or a box."))
        if "box" in given:
            figure = pictures.cut_figure(printed, user_of(request), given["box"])
        else:
            figure = pictures.upload_figure(printed, user_of(request), given["file"])
        return Response({"id": figure.pk, **image_of(figure, pk, IMAGES)}, status=201)


class FigureDetail(APIView):
    @extend_schema(responses={204: None, **REFUSALS})
    def delete(self, request: Request, pk: int, number: int, figure: int) -> Response:
        printed = get_object_or_404(shown_sitting(request, pk).questions, number=number)
        found = get_object_or_404(printed.pictures, pk=figure, page=None)
        pictures.remove_figure(found, user_of(request))
        return Response(status=204)


class ImageView(APIView):
    @extend_schema(responses={(200, "image/webp"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int, digest: str) -> HttpResponse:
        """A page, or a question's picture."""
        found = rules.sitting_image(user_of(request), shown_sitting(request, pk), digest)
        if found is None:
            raise Http404
        return HttpResponse(bytes(found.content), "image/webp")


FIGURES = "sittings/<int:pk>/questions/<int:number>/figures/"
urlpatterns = [
    path("sittings/<int:pk>/pdf/", PdfView.as_view(), name="sitting-pdf"),
    path("sittings/<int:pk>/pdf/pages/<int:number>/", PageView.as_view(), name="sitting-page"),
    path("sittings/<int:pk>/pdf/boxes/<int:position>/", BoxesView.as_view(), name="sitting-boxes"),
    path(FIGURES, FigureList.as_view(), name="printed-figures"),
    path(f"{FIGURES}<int:figure>/", FigureDetail.as_view(), name="printed-figure"),
    path("sittings/<int:pk>/images/<slug:digest>/", ImageView.as_view(), name="sitting-image"),
]
