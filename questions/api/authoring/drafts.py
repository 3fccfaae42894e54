"""Writing drafts, and moving them towards the bank."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.rules import user_of
from mabhas.core.api import ProblemSerializer, queried, validated
from questions import rules
from questions.api.authoring import common
from questions.api.authoring import draft_serializers as shapes
from questions.api.authoring.bank import BankVersionSerializer
from questions.authoring import audiences, draft_text, drafts, workflow
from questions.authoring.merge import diff
from questions.authoring.preview import preview_draft
from questions.bank import filters
from questions.models import Draft
from solver import limits

MOVED = {200: shapes.DraftSerializer, 409: ProblemSerializer}


def _draft(request: Request, pk: int) -> Draft:
    return get_object_or_404(rules.drafts_visible_to(user_of(request)), pk=pk)


def _with_audience(request: Request, pk: int, body: dict[str, Any]) -> Draft:
    """Takes `audience` out of the body."""
    draft = _draft(request, pk)
    return audiences.set_for_draft(user_of(request), draft, body.pop("audience", None))


def _whole(draft: Draft, status: int = 200) -> Response:
    return Response(shapes.DraftSerializer(draft).data, status=status)


@extend_schema_view(get=extend_schema(parameters=[common.BankFiltersSerializer]))
class DraftList(common.AuthorView, generics.ListAPIView[Draft]):
    """Your drafts; for a reviewer, also those sent for review."""

    serializer_class = shapes.DraftSummarySerializer
    queryset = Draft.objects.none()

    def get_queryset(self) -> QuerySet[Draft]:
        return filters.find_drafts(user_of(self.request), common.filters_of(self.request))

    @extend_schema(request=shapes.NewDraftSerializer, responses={201: shapes.DraftSerializer})
    def post(self, request: Request) -> Response:
        """Start from your own text, a starter, a copy of a question, or an edit of one."""
        user, body = user_of(request), validated(shapes.NewDraftSerializer, request)
        if "starter" in body:
            draft = drafts.start_new(user, body["starter"])
        elif "copy" in body:
            draft = drafts.start_copy(user, common.question_for(request, body["copy"]))
        elif "edit" in body:
            draft = drafts.start_edit(user, common.question_for(request, body["edit"]))
        else:
            draft = drafts.create(user, body["content"])
        return _whole(audiences.set_for_draft(user, draft, body.get("audience")), 201)


class DraftDetail(common.AuthorView):
    @extend_schema(responses=shapes.DraftSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return _whole(_draft(request, pk))

    @extend_schema(
        request=shapes.SaveDraftSerializer,
        responses={200: shapes.DraftSerializer, 409: shapes.DraftConflictSerializer},
    )
    def put(self, request: Request, pk: int) -> Response:
        """Save, sound or not. If somebody saved first, your text becomes a separate draft."""
        draft, body = _draft(request, pk), validated(shapes.SaveDraftSerializer, request)
        try:
            return _whole(drafts.save(user_of(request), draft, body["revision"], body["content"]))
        except drafts.Overtaken as clash:
            reply = {"detail": clash.message, "code": clash.code}
            both = {"theirs": clash.theirs, "kept": clash.kept}
            changes = {"changes": diff(clash.theirs.text, clash.kept.text)}
            return Response(shapes.DraftConflictSerializer(reply | both | changes).data, status=409)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        drafts.discard(user_of(request), _draft(request, pk))
        return Response(status=204)


class DraftPreview(common.AuthorView):
    @extend_schema(parameters=[shapes.SeedSerializer], responses=shapes.DraftPreviewSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The findings, one variant, sample variants and the spread of the answers."""
        seed = queried(shapes.SeedSerializer, request)["seed"]
        draft = _draft(request, pk)
        preview, context = preview_draft(draft, seed), {"document": draft_text.parsed(draft.text)}
        return Response(shapes.DraftPreviewSerializer(preview, context=context).data)


class DraftImages(common.AuthorView):
    parser_classes = [MultiPartParser]

    @extend_schema(
        request=shapes.StudioUploadSerializer, responses={201: shapes.DraftImageSerializer}
    )
    def post(self, request: Request, pk: int) -> Response:
        """Attach an image. It is published only if the question names it."""
        upload = validated(shapes.StudioUploadSerializer, request)["file"]
        content = upload.read(limits.IMAGE_BYTES + 1)
        name = drafts.attach_image(user_of(request), _draft(request, pk), content)
        return Response({"name": name}, status=201)


class DraftReview(common.AuthorView):
    @extend_schema(request=shapes.ReviewDraftSerializer, responses=MOVED)
    def post(self, request: Request, pk: int) -> Response:
        """Send the draft for review."""
        body = validated(shapes.ReviewDraftSerializer, request)
        draft = _with_audience(request, pk, body)
        return _whole(workflow.send_for_review(user_of(request), draft, **body))


class DraftReturn(common.AuthorView):
    @extend_schema(request=common.StudioNoteSerializer, responses=MOVED)
    def post(self, request: Request, pk: int) -> Response:
        """Return the draft to its author with a note, or take your own back."""
        body = validated(common.StudioNoteSerializer, request)
        return _whole(workflow.send_back(user_of(request), _draft(request, pk), **body))


class DraftCatchUp(common.AuthorView):
    @extend_schema(request=shapes.DraftRevisionSerializer, responses=MOVED)
    def post(self, request: Request, pk: int) -> Response:
        """Bring in the changes of a version published since this edit began."""
        body = validated(shapes.DraftRevisionSerializer, request)
        return _whole(workflow.catch_up(user_of(request), _draft(request, pk), **body))


class DraftPublish(common.AuthorView):
    @extend_schema(
        request=shapes.PublishDraftSerializer,
        responses={
            201: BankVersionSerializer,
            400: common.UnsoundSerializer,
            409: ProblemSerializer,
        },
    )
    def post(self, request: Request, pk: int) -> Response:
        """Publish the draft, which then is gone. Any error among the findings refuses it."""
        body = validated(shapes.PublishDraftSerializer, request)
        met = {each["id"]: each["met"] for each in body.pop("rulings", [])}
        draft = _with_audience(request, pk, body)
        version = workflow.publish(user_of(request), draft, met=met, **body)
        return Response(BankVersionSerializer(version).data, status=201)
