"""The shipped questions and codes, read once in each process. Tests must not change them."""

from functools import cache
from itertools import groupby

from solver.library.code_folders import read_whole
from solver.library.shipped import code_folders, question_files
from solver.loading.loader import compile_question
from solver.variants.draws import draw

FILES = {path.stem: path for path in question_files()}
BY_CODE = {
    code_id: [path.stem for path in paths]
    for code_id, paths in groupby(FILES.values(), lambda path: path.parent.name)
}
CODES = {folder.name: folder for folder in code_folders()}


@cache
def shipped_code(code_id):
    return read_whole(CODES[code_id])


@cache
def compiled(path):
    return compile_question(path, None)


def shipped(question_id):
    outcome = compiled(FILES[question_id])
    assert outcome.findings == []
    return outcome.question


def check_each(code_id, check):
    """Runs `check` on each question of a code, and names every one that fails."""
    failures = []
    for name in BY_CODE[code_id]:
        try:
            check(shipped(name))
        except Exception as failure:
            failure.add_note(f"In the question {name}")
            failures.append(failure)
    if failures:
        raise ExceptionGroup(f"Questions of {code_id}", failures)


def steps_of(question_id, **given):
    """Every parameter must be given: as text with a unit, or as a number in its declared unit."""
    question = shipped(question_id)
    declared = question.data["params"]
    assert given.keys() == declared.keys()
    overrides = {
        name: value if isinstance(value, str) else f"{value} {declared[name].get('unit', '')}"
        for name, value in given.items()
    }
    return draw(question, 1, {name: text.strip() for name, text in overrides.items()}).steps
