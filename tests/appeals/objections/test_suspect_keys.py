import pytest

from mabhas.appeals import tasks
from mabhas.appeals.models import Objection
from mabhas.appeals.objections import triage
from mabhas.appeals.objections.suspect_keys import report_suspect
from tests.appeals import factories as make
from tests.support.cohort import place_of, sit_cohort
from tests.support.cohort import small_pools as small_pools
from tests.support.factories import conceptual_data, make_paper, make_version


def test_a_suspect_is_reported_once_and_its_evidence_is_frozen_by_the_ruling():
    version = make_version()
    paper = make_paper([version])
    for count in (40, 50):
        objection = report_suspect(paper, version, make.EVIDENCE | {"count": count})
    make.make_ruling(objection, "upheld")
    report_suspect(paper, version, make.EVIDENCE | {"count": 60})
    kept = Objection.objects.get()
    assert (kept.filer, kept.status, kept.evidence["count"]) == (None, "rejected", 50)


@pytest.mark.usefixtures("small_pools")
def test_the_scan_queues_a_wrong_key_and_then_leaves_the_paper_alone(django_assert_num_queries):
    versions = [make_version(conceptual_data()) for _ in range(10)]

    def choose(item, knows):
        if item.variant.version_id == versions[0].pk:
            return place_of(item, source=3 if knows else 2)
        return None

    sit_cohort(make_paper(versions), 50, choose)
    tasks.scan_for_suspect_keys()
    assert [(o.version, o.evidence["reading"]) for o in triage.queue(make.make_reviewer())] == [
        (versions[0], {"kind": "option", "source": 3})
    ]
    with django_assert_num_queries(3):
        tasks.scan_for_suspect_keys()
