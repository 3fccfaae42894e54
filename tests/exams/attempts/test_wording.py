import gzip
import json
from unittest import mock

import pytest

from mabhas.core.memory import Memory
from mabhas.core.pieces import gzip_of
from mabhas.exams.attempts import wording
from mabhas.exams.models import PackedWording
from mabhas.exams.papers.ready_variants import prepare_variants, unprepared_versions
from questions.models import Variant
from tests.support.factories import make_paper

pytestmark = pytest.mark.django_db


def read_afresh(ids, lang="fa"):
    with mock.patch.object(wording, "_kept", Memory(1000)):
        pieces = wording.wording_of(ids, "html", lang)
    return [json.loads(gzip.decompress(gzip_of([piece]))) for piece in pieces]


def test_prepared_wording_is_not_compressed_again_and_what_is_lost_is_packed_anew():
    make_paper(1)
    prepare_variants(seconds=60)
    variants = list(Variant.objects.order_by("?"))
    ids, stems = [v.pk for v in variants], [v.shown_fa["stem_html"] for v in variants]
    with mock.patch.object(wording, "piece_of", side_effect=AssertionError):
        packed = read_afresh(ids)
    assert [each["stem_html"] for each in packed] == stems
    assert read_afresh(ids, "en")[0]["stem_html"] == variants[0].shown_en["stem_html"]

    PackedWording.objects.filter(pk__in=ids[::2]).delete()
    assert read_afresh(ids) == packed
    assert unprepared_versions() == [variants[0].version_id]
    prepare_variants(seconds=60)
    assert (PackedWording.objects.count(), Variant.objects.count()) == (len(ids), len(ids))
