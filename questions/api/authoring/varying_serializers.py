from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from rest_framework import serializers

from mabhas.core.api import LocalizedField
from mabhas.core.wording import language, localized
from questions.api.authoring.common import FindingSerializer
from questions.api.authoring.draft_serializers import DraftRevisionSerializer, SeedSerializer
from questions.authoring.varying import Offer, Sample
from questions.bank.variant_pool import shown_in
from solver import limits
from solver.model.answers import PICKS
from solver.text.display import raised
from solver.text.languages import LANGUAGES, localize
from solver.text.markup import to_inline_html
from solver.variants.draws import Variant
from solver.varying.documents import is_used, why_of
from solver.varying.recipes import MistakeRow, NumberRow, Recipe, StepRow
from solver.varying.trials import Trial


def _typed(help_text: str = "", most: int = limits.TEXT_LENGTH) -> serializers.CharField:
    """Anything that a tutor may have typed. What is wrong with it comes back as a finding."""
    return serializers.CharField(
        max_length=most, allow_blank=True, default="", help_text=help_text or None
    )


class NumberRowSerializer(serializers.Serializer[Any]):
    name = _typed("Equal numbers may share a name.")
    varies = serializers.BooleanField(default=False)
    unit = _typed()
    listed = serializers.BooleanField(default=False, help_text="Use `values`, not the range.")
    values = _typed("Separated by commas.")
    start = _typed()
    stop = _typed()
    step = _typed()


class StepRowSerializer(serializers.Serializer[Any]):
    name = _typed()
    formula = _typed("With `table`, the row's name.")
    unit = _typed()
    note = _typed()
    table = _typed()
    asked = serializers.BooleanField(default=False, help_text="If none is, the last step.")
    empirical = serializers.BooleanField(default=False)


class WordingsSerializer(serializers.Serializer[Any]):
    fa = _typed()
    en = _typed()


class MistakeRowSerializer(WordingsSerializer):
    used = serializers.BooleanField(allow_null=True, default=None)


class RecipeSerializer(DraftRevisionSerializer):
    numbers: Any = serializers.ListField(child=NumberRowSerializer(), max_length=limits.PARAMS)
    steps = serializers.ListField(child=StepRowSerializer(), max_length=limits.STEPS, default=list)
    key = serializers.IntegerField(
        min_value=1, max_value=limits.PRINTED_OPTIONS, allow_null=True, default=None
    )
    pick = serializers.RegexField(f"^({'|'.join(PICKS)})$", default="nearest")
    conditions = _typed("One a line.")
    mistakes = serializers.DictField(
        child=MistakeRowSerializer(), default=dict, help_text="Changes to those offered, by id."
    )
    explanation = WordingsSerializer(required=False)


class RecipeTrialSerializer(RecipeSerializer, SeedSerializer):
    sample = serializers.BooleanField(default=True, help_text="Check it, and draw variants.")


def recipe_in(body: Mapping[str, Any]) -> Recipe:
    said = {lang: text for lang, text in body.get("explanation", {}).items() if text}
    return Recipe(
        [NumberRow(**row) for row in body["numbers"]],
        [StepRow(**row) for row in body["steps"]],
        body["key"],
        body["pick"],
        body["conditions"],
        {name: MistakeRow(**row) for name, row in body["mistakes"].items()},
        said if len(set(said.values())) > 1 else next(iter(said.values()), ""),
    )


class FoundNumberSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    meaning = LocalizedField()
    kind = serializers.CharField(source="first.kind", help_text="`bar`, `count`, `word` or empty.")


class VaryOfferSerializer(serializers.Serializer[Any]):
    found = FoundNumberSerializer(many=True)
    recipe = RecipeSerializer(help_text="To fill in and send back.")
    findings = FindingSerializer(many=True)
    solution = LocalizedField(help_text="The old one, which the example will keep.")
    provisions = serializers.DictField(child=LocalizedField(), help_text="Those of its clauses.")


def offer_data(offer: Offer) -> Any:
    said = offer.recipe.explanation
    said = {"fa": said} if isinstance(said, str) else said
    explanation = {lang: said.get(lang, "") for lang in LANGUAGES}
    recipe = asdict(offer.recipe) | {"revision": offer.revision, "explanation": explanation}
    return VaryOfferSerializer(vars(offer) | {"found": offer.original.data, "recipe": recipe}).data


class OfferedMistakeSerializer(WordingsSerializer):
    id = serializers.CharField()
    option = serializers.IntegerField(help_text="The old option that it reproduces.")
    result = serializers.CharField()
    set = serializers.DictField(child=serializers.CharField())
    sure = serializers.BooleanField(help_text="False if it may be a coincidence.")
    used = serializers.BooleanField()
    why_html = serializers.CharField()


class SampleVariantSerializer(serializers.Serializer[Any]):
    stem_html = serializers.CharField()
    figure_html = serializers.CharField()
    options_html = serializers.ListField(child=serializers.CharField())
    key = serializers.ListField(child=serializers.IntegerField())


class VaryTrialSerializer(serializers.Serializer[Any]):
    values = serializers.ListField(
        child=serializers.CharField(), help_text="Each step's, on the original numbers."
    )
    holds = serializers.BooleanField(help_text="Whether the steps reach the original key.")
    verdict = serializers.CharField()
    findings = FindingSerializer(many=True)
    mistakes = OfferedMistakeSerializer(many=True)
    unexplained = serializers.ListField(child=serializers.IntegerField())
    ready = serializers.BooleanField(help_text="Whether the recipe can be applied.")
    checks = FindingSerializer(many=True, help_text="What `check` finds in the new question.")
    distinct = serializers.IntegerField()
    variants = SampleVariantSerializer(many=True)


def _shown(variant: Variant) -> dict[str, Any]:
    return shown_in(variant, language()) | {"key": variant.key}


def trial_data(recipe: Recipe, trial: Trial, sample: Sample) -> Any:
    reach = trial.reach
    mistakes = [
        {
            **{lang: localize(why_of(match, recipe), lang) for lang in LANGUAGES},
            **vars(match),
            "result": reach.text(match.result),
            "set": match.slip.changes,
            "used": is_used(match, recipe),
            "why_html": to_inline_html(localized(why_of(match, recipe))),
        }
        for match in trial.matches
        if reach
    ]
    data = {
        "values": [raised(trial.values.get(place, "")) for place in range(len(recipe.steps))],
        "holds": bool(reach and reach.holds),
        "verdict": localized(reach.verdict()) if reach else "",
        "findings": trial.findings,
        "mistakes": mistakes,
        "unexplained": trial.unexplained,
        "ready": trial.document is not None,
        "checks": sample.findings,
        "distinct": sample.distinct,
        "variants": list(map(_shown, sample.variants)),
    }
    return VaryTrialSerializer(data).data
