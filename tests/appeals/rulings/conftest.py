import pytest

from mabhas.accounts.models import Role
from tests.appeals import factories as make
from tests.support.factories import make_user, make_version
from tests.teaching.factories import assign


@pytest.fixture
def version():
    return make_version(by=make_user(Role.TUTOR))


@pytest.fixture
def paper(version):
    return assign([version])


@pytest.fixture
def ruled(paper, version):
    """Gives a reviewer's ruling on the question, on its paper."""

    def give(outcome, **fields):
        return make.make_ruling(make.make_reviewers_objection(paper, version), outcome, **fields)

    return give
