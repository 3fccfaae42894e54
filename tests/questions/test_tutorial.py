import re
from pathlib import Path

import pytest

from questions.authoring import drafts, preview, workflow
from questions.authoring.starters import Starter
from questions.index.codes import store_valid_code
from solver.documents.yaml_files import parse_yaml
from tests.questions.studio import make_tutor
from tests.support.bank import shipped_code

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


@pytest.mark.django_db
def test_each_part_of_the_tutorial_gives_the_findings_that_it_says_and_the_end_is_published():
    store_valid_code(shipped_code("m6-1398"))
    tutor, found, promised = make_tutor(), [], []
    draft = drafts.start_new(tutor, Starter.COMPUTED)
    for block in re.findall(r"```yaml\n(.*?)```", TUTORIAL.read_text("utf-8"), re.DOTALL):
        document = parse_yaml(draft.text) | parse_yaml(block)
        draft = drafts.save(tutor, draft, draft.revision, document)
        found.append(" ".join(f.code for f in preview.preview_draft(draft, 1).findings) or "sound")
        promised.append(re.search(r"^# check: (.*)", block, re.MULTILINE)[1])
    assert found == promised
    version = workflow.publish(tutor, draft, draft.revision)
    assert version.title["en"] == "Factored moment of a cantilever"
