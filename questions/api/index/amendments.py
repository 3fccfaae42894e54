"""Errata and moves between editions. Those in force are public."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.rules import user_of
from mabhas.core.api import LocalizedField, ProblemSerializer, validated
from mabhas.core.errors import Refused
from questions.amendments import decisions, impacts, proposals
from questions.api.index.codes import IndexView
from questions.api.index.serializers import IndexTextSerializer
from questions.index import rules
from questions.index.codes import find_clauses
from questions.models import Amendment, Code, Impact
from solver import limits


class AmendmentSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    kind = serializers.CharField(help_text="erratum or edition.")
    status = serializers.CharField(help_text="proposed, accepted or dropped.")
    code = serializers.CharField(source="code_id")
    clause = serializers.CharField(allow_null=True)
    target = serializers.CharField(allow_null=True)
    provision = serializers.CharField(allow_blank=True)
    old_formula = serializers.CharField(source="old.formula", default="", allow_blank=True)
    new_formula = serializers.CharField(source="formula", allow_blank=True)
    reason = LocalizedField()
    decided_at = serializers.DateTimeField(allow_null=True)


class AmendmentProgressSerializer(AmendmentSerializer):
    waiting = serializers.SerializerMethodField(help_text="Questions still to compare or publish.")

    def get_waiting(self, amendment: Amendment) -> int:
        counted = rules.impacts_counted_for(self.context["request"].user, amendment)
        return (impacts.unfinished() & counted).count()


class AnswerPairSerializer(serializers.Serializer[Any]):
    given = serializers.ListField(child=serializers.CharField())
    old = serializers.CharField()
    new = serializers.CharField(allow_blank=True, help_text="Empty where it cannot be worked.")
    changed = serializers.BooleanField()


class ImpactSerializer(serializers.Serializer[Any]):
    question = serializers.CharField(source="slug")
    title = LocalizedField()
    stage = serializers.CharField(help_text="waiting, compared, published, retired or left.")
    compared = serializers.IntegerField()
    changed = serializers.IntegerField()
    samples = AnswerPairSerializer(many=True)
    failures = serializers.ListField(child=LocalizedField(), source="errors")
    warnings = serializers.ListField(child=LocalizedField())
    stale_examples = serializers.ListField(child=LocalizedField())


class AmendmentReasonSerializer(serializers.Serializer[Any]):
    reason = IndexTextSerializer()


class NewErratumSerializer(AmendmentReasonSerializer):
    code = serializers.SlugField()
    provision = serializers.CharField()
    formula = serializers.CharField(max_length=limits.FORMULA_LENGTH)


class NewMoveSerializer(AmendmentReasonSerializer):
    clause = serializers.CharField(help_text="As code:number.")
    target = serializers.CharField(help_text="As code:number.")


def _amendment(request: Request, pk: int) -> Amendment:
    return get_object_or_404(rules.amendments_visible_to(request.user), pk=pk)


def _progress(request: Request, amendment: Amendment, status: int = 200) -> Response:
    shown = AmendmentProgressSerializer(amendment, context={"request": request})
    return Response(shown.data, status)


class AmendmentList(IndexView, generics.ListAPIView[Amendment]):
    """Those in force, newest first. Authors also see the proposed and the dropped."""

    serializer_class = AmendmentSerializer
    queryset = Amendment.objects.none()

    def get_queryset(self) -> QuerySet[Amendment]:
        return rules.amendments_visible_to(self.request.user)


class AmendmentDetail(IndexView):
    @extend_schema(responses=AmendmentProgressSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """An erratum or a move, and how much of its work is left."""
        return _progress(request, _amendment(request, pk))


class ImpactList(IndexView, generics.ListAPIView[Impact]):
    """The affected questions with old and new answers. For authors, or of a shipped erratum."""

    serializer_class = ImpactSerializer
    queryset = Impact.objects.none()

    def get_queryset(self) -> QuerySet[Impact]:
        amendment = _amendment(self.request, self.kwargs["pk"])
        return rules.impacts_visible_to(self.request.user, amendment)


class NewErratum(IndexView):
    @extend_schema(request=NewErratumSerializer, responses={201: AmendmentProgressSerializer})
    def post(self, request: Request) -> Response:
        """Propose a corrected formula for a provision."""
        body = validated(NewErratumSerializer, request)
        code = get_object_or_404(Code, pk=body["code"])
        erratum = proposals.propose_erratum(
            code, body["provision"], body["formula"], body["reason"], user_of(request)
        )
        return _progress(request, erratum, 201)


class NewMove(IndexView):
    @extend_schema(request=NewMoveSerializer, responses={201: AmendmentProgressSerializer})
    def post(self, request: Request) -> Response:
        """Propose moving a clause's questions to a clause of another edition."""
        body = validated(NewMoveSerializer, request)
        ends = [body["clause"], body["target"]]
        known = find_clauses(ends)
        if unknown := [reference for reference in ends if reference not in known]:
            message = _("There is no clause %(clause)s.") % {"clause": unknown[0][:140]}
            raise Refused(message, "unknown-clause")
        clause, target = (known[reference] for reference in ends)
        move = proposals.propose_move(clause, target, body["reason"], user_of(request))
        return _progress(request, move, 201)


DECIDED = {200: AmendmentProgressSerializer, 409: ProblemSerializer}


class Accept(IndexView):
    @extend_schema(request=None, responses=DECIDED)
    def post(self, request: Request, pk: int) -> Response:
        """As a reviewer, put it in force and publish the new versions."""
        decisions.accept(amendment := _amendment(request, pk), user_of(request))
        return _progress(request, amendment)


class Drop(IndexView):
    @extend_schema(request=None, responses=DECIDED)
    def post(self, request: Request, pk: int) -> Response:
        """Reject or withdraw a proposal."""
        decisions.drop(amendment := _amendment(request, pk), user_of(request))
        return _progress(request, amendment)
