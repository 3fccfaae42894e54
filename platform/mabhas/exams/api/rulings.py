"""The shapes in which rulings and their effects are told."""

from typing import Any

from rest_framework import serializers

from mabhas.core.wording import localized
from mabhas.exams.api.errata import CrossingSerializer
from mabhas.exams.models import KeyOutcome, KeyRuling


class KeyEffectSerializer(serializers.Serializer[Any]):
    papers = serializers.ListField(child=serializers.CharField())
    attempts = serializers.IntegerField()
    raised = serializers.IntegerField()
    lowered = serializers.IntegerField()
    void = serializers.IntegerField(help_text="Attempts in which no option is then right.")
    unoffered = serializers.IntegerField(
        help_text="Attempts that were offered no option for some accepted reading."
    )
    own_tests = serializers.IntegerField(help_text="Candidates' own tests, also regraded.")
    spared = serializers.IntegerField(help_text="Other sat papers, which keep their marks.")
    now_pass = CrossingSerializer(many=True)
    now_fail = CrossingSerializer(many=True)
    seal = serializers.CharField()


class KeyRulingSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    outcome = serializers.CharField(help_text=", ".join(KeyOutcome.values))
    reason = serializers.SerializerMethodField()
    created_at = serializers.DateTimeField()

    def get_reason(self, ruling: KeyRuling) -> str:
        return localized(ruling.reason)
