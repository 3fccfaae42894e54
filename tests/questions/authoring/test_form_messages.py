"""Every message that can reach the editor's form speaks the form's language."""

import ast
import copy
import json
import re
from pathlib import Path

import pytest
from django.utils.translation import override

import solver
from frontend.studio.vocabulary import words
from mabhas.appeals import typed_input
from mabhas.appeals.objections.trials import run_calculation, run_reading
from mabhas.core.errors import Refused
from questions.authoring.form.labels import explained, label_of
from questions.authoring.form.sections import sections
from questions.bank.versions import Unsound
from solver.documents.fields import KEYWORDS
from solver.documents.yaml_files import parse_yaml
from solver.figures.schema import manual_examples
from solver.formulas.calls import BUILT_IN
from solver.loading.loader import compile_question
from solver.units import NAMES
from tests.solver.examples import EXAMPLES, LIBRARY
from tests.solver.figures.factories import MANUAL
from tests.solver.figures.test_through_the_solver import QUESTION

ROOT = Path(__file__).parents[3]
PERSIAN = re.compile("[آ-ی]{2}")
# What a tutor does type in Latin letters: formulas, units, and the names of file formats.
TYPED = {
    *KEYWORDS,
    *BUILT_IN,
    *NAMES,
    "YAML",
    "PNG",
    "JPEG",
    "GIF",
    "WebP",
    "TeX",
    "EI",
    "log",
    "Mu",
}
ASKS = re.compile(
    "کنید|بنویسید|بیفزایید|بگذارید|بردارید|بزنید|ببرید|برگزینید|بشکنید|دهید|برگردانید|"
    "نگه دارید|بسازید|آیا منظور"
)
RAISERS = {"refusal", "refuse", "complain", "Finding", "_finding", "_warning", "_error", "_caution"}
# These speak to candidates, or of a file: its YAML, its encoding, or a code's.
NOT_FOR_FORMS = ("solutions", "walkthroughs", "typed", "text", "yaml_files.py", "code_files.py")
FILE_ONLY = "فایل خوانده نشد"


def foreign_words(text, known=frozenset()):
    found = set(re.findall(r"[A-Za-z]\w+|`", text, re.ASCII)) - TYPED
    return {word for word in found if word.lower() not in known}


def strings_in(node):
    """Each string under `node`, with its holes left empty."""
    if isinstance(node, ast.JoinedStr):
        yield "".join(getattr(part, "value", " ") if is_text(part) else " " for part in node.values)
        for part in node.values:
            yield from () if is_text(part) else strings_in(part)
    elif is_text(node):
        yield node.value
    else:
        form = [k.value for k in getattr(node, "keywords", ()) if k.arg == "in_form"]
        for child in form or ast.iter_child_nodes(node):
            yield from strings_in(child)


def refusals_in(tree):
    for node in ast.walk(tree):
        called = getattr(node, "func", None)
        if getattr(called, "id", getattr(called, "attr", "")) in RAISERS:
            yield node


def is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


@pytest.fixture(scope="module")
def sources():
    files = [p for p in (ROOT / "solver").rglob("*.py") if not {*p.parts[-2:]} & {*NOT_FOR_FORMS}]
    files += [ROOT / "questions/bank/provenance.py", ROOT / "questions/authoring/workflow.py"]
    return {path.relative_to(ROOT): ast.parse(path.read_text("utf-8")) for path in files}


def test_no_persian_message_in_the_source_has_a_files_key_or_an_english_word(sources):
    patterns = {"model/row_answers.py", "figures/label_text.py"}
    found = [
        (name, text)
        for path, tree in sources.items()
        if (name := Path(*path.parts[1:]).as_posix()) not in patterns
        # Besides its messages, `varying` is full of patterns that read a stem in both languages.
        for node in (refusals_in(tree) if name.startswith("varying/") else [tree])
        for text in strings_in(node)
        if PERSIAN.search(text) and foreign_words(text)
    ]
    assert not found, "\n".join(map(str, found))


def test_every_refusal_in_the_source_says_what_to_do(sources):
    silent, count = [], 0
    for path, tree in sources.items():
        for node in refusals_in(tree):
            persian = " ".join(filter(PERSIAN.search, strings_in(node)))
            count += bool(persian)
            if any(keyword.arg == "cure" for keyword in node.keywords):
                continue
            # One that ends in a hole takes its advice from elsewhere.
            if persian.endswith(".") and not ASKS.search(persian) and FILE_ONLY not in persian:
                silent.append((str(path), persian))
    assert not silent, "\n".join(map(str, silent))
    assert count > 100


@pytest.mark.parametrize(("lang", "quoted"), [("en", "“([^”]+)”"), ("fa", "«([^»]+)»")])
def test_whatever_a_message_quotes_is_a_label_on_the_form(sources, lang, quoted):
    with override(lang):
        labels = set(json.dumps([sections(), words()], ensure_ascii=False).split('"'))
    cited = {
        label
        for tree in sources.values()
        for node in ast.walk(tree)
        if isinstance(node, ast.keyword) and node.arg == "in_form"
        for text in strings_in(node)
        for label in re.findall(quoted, text)
        if label.strip()
    }
    assert len(cited) > 20
    assert cited <= labels, " | ".join(cited - labels)


def _examples(page):
    found = manual_examples((ROOT / "docs" / page).read_text("utf-8"))
    return [parse_yaml(json.dumps(example)) for example in found if "stem" in example]


QUESTIONS = [*_examples("question-format.md"), *_examples("options.md"), *EXAMPLES.values()]
QUESTIONS += _examples("solutions.md")
FIGURES = [QUESTION | example for example in manual_examples(MANUAL)]
NAMED = ("params", "steps", "tables", "formulas")
OF_ANY_SHAPE = {"unit", "meaning", "symbol", "note", "clause", "step"}
REMOVED = object()
SLIPS = [REMOVED, "", "نادرست", "zz", -1, 0, "2 +", "3[kg]", "[[zz]]", 1e9, "1/0"]
MISSHAPEN = [True, [], [[1]], {"zz": 1}]


def places(value, path=()):
    entries = enumerate(value) if isinstance(value, list) else ()
    for key, part in value.items() if isinstance(value, dict) else entries:
        yield (*path, key)
        yield from places(part, (*path, key))


def spoilt(document, path, slip):
    holder = document = copy.copy(document)
    for key in path[:-1]:
        holder[key] = copy.copy(holder[key])
        holder = holder[key]
    if slip is REMOVED:
        del holder[path[-1]]
    else:
        holder[path[-1]] = slip
    return document


def box_of(document, path):
    """The same for fields that the form draws alike, so that each is tried once."""
    keys = [key for key in path if not isinstance(key, int)]
    if path[0] in NAMED and path[1:]:
        entry = document[path[0]][path[1]]
        keys[1] = frozenset(entry if isinstance(entry, dict) else ()) - OF_ANY_SHAPE
    return document.get("figure", {}).get("type"), isinstance(path[-1], int), *keys


def own_words(document):
    """What the author typed: the values, and the names that they gave."""
    typed = ["zz", "kg", "true", "L20x3"]  # The slips, and a row that one of them brings in.
    for path in places(document):
        value = document
        for key in path:
            value = value[key]
        is_name = (len(path) == 2 and path[0] in NAMED) or "choices" in path[-3:-1]
        typed += [str(path[-1])] * is_name
        is_listed = path[-1] in ("type", "shape", "pick", "ask", "kind", "bracing", "position")
        typed += [value] if isinstance(value, str) and not is_listed else []
    return set(re.findall(r"[A-Za-z]\w+", " ".join(typed).lower(), re.ASCII))


def faults_of(finding, document, known):
    label, advice = label_of(finding.path, document), finding.advice("fa")
    # What it offers to choose from are things to type, such as a table's rows and columns.
    told = re.sub(r"(آیا منظور|یکی از این‌ها را بنویسید).*", "", advice)
    if strange := foreign_words(f"{label} {told}", known):
        yield f"has {sorted(strange)}"
    if not ASKS.search(advice):
        yield "asks for nothing"
    if not label and finding.path != ("format",):
        yield "names no field"


def findings_in(document):
    """Loading is quick. Only what loads is worth the cost of trying its variants."""
    outcome = compile_question(document, LIBRARY)
    if outcome.findings:
        return outcome.findings
    try:
        solver.render(solver.draw(outcome.question, 1), "fa")
    except solver.QuestionError as error:
        return error.findings
    return []


@pytest.mark.slow
@pytest.mark.parametrize("documents", [QUESTIONS, FIGURES], ids=["questions", "figures"])
def test_each_field_of_the_manuals_examples_spoilt_in_many_ways_is_explained(documents):
    faults, seen, count = {}, set(), 0
    with override("fa"):
        for document in documents:
            known = own_words(document)
            for path in places(document):
                like = box_of(document, path)
                if like in seen or (documents is FIGURES and "figure" not in path[0]):
                    continue
                seen.add(like)
                for slip in [*SLIPS, *MISSHAPEN]:
                    bad = spoilt(document, path, slip)
                    for finding in findings_in(bad):
                        count += 1
                        for fault in faults_of(finding, bad, known):
                            key = fault, re.sub("[ -~]+", " ", finding.advice("fa"))
                            faults.setdefault(key, (fault, path, explained(finding, bad)))
    assert not faults, "\n".join(map(str, faults.values()))
    assert count > 2000


RAIL, _, _, PLATE, _, FLANGE, _, TIE, REACTION, *_ = QUESTIONS
FIXED = FLANGE | {"mistakes": []}
BEAM = {"type": "beam", "length": "h", "loads": [{"type": "point", "value": "1[kN]", "at": "s"}]}


@pytest.mark.parametrize(
    ("document", "path", "slip", "label"),
    [
        (RAIL, ("params", "h", "step"), REMOVED, "پارامترها – h – با گام"),
        (RAIL, ("params", "h", "to"), 0, "پارامترها – h"),
        (RAIL, ("params", "s", "unit"), "متر", "پارامترها – s – واحد"),
        (RAIL, ("steps", "gamma"), "1 +", "گام‌های حل – gamma – فرمول"),
        (RAIL, ("steps", "gamma"), "1 / floor(h / 1[m])", "گام‌های حل – gamma – فرمول"),
        (RAIL, ("steps", "q", "clause"), "m6-1398:99", "گام‌های حل – q – بند"),
        (RAIL, ("mistakes", 1, "why"), "", "اشتباه‌های رایج – شمارهٔ ۲ – چرا نادرست است"),
        (RAIL, ("mistakes", 0, "set", "gamma"), 1.6, "اشتباه‌های رایج – شمارهٔ ۱"),
        (RAIL, ("require", 0), "h > 9[m]", "شرط‌ها و منحنی‌ها"),
        (RAIL, ("stem",), "[[h]]", "پارامترها – s"),
        (RAIL, ("examples", 0, "expect", "Tu"), "1 kN", "شمارهٔ ۱ – نتیجهٔ مورد انتظار – Tu"),
        (RAIL, ("figure",), BEAM, "شکل – بارها – شمارهٔ ۱ – محل"),
        (PLATE, ("key",), 1, "گزینه‌های ثابت – کلید"),
        (PLATE, ("options", 1), "30 kN", "گزینه‌های ثابت – گزینه ۲"),
        (FIXED, ("key",), 1, "گزینه‌های ثابت – کلید"),
        (FLANGE, ("key", "formula"), "1 if phiRn > Tu / 2 else 2", "گزینهٔ درست را می‌دهد"),
        (TIE, ("answer", "verdict", 0, "when"), "Tu", "شرط برقراری (برای آخری خالی بماند)"),
        (REACTION, ("answer", "bounds"), REMOVED, "پاسخ – مقدارهای ممکن"),
        (REACTION, ("answer", "bounds", 1), "P / 9", "پاسخ – مقدارهای ممکن"),
    ],
    ids=lambda part: "/".join(map(str, part)) if isinstance(part, tuple) else "",
)
def test_a_finding_names_its_section_row_and_field(document, path, slip, label):
    bad = spoilt(document, path, slip)
    with override("fa"):
        findings = solver.check(bad).findings
        assert any(label_of(f.path, bad).endswith(label) for f in findings), findings
        known = own_words(document) | own_words(bad)
        assert [fault for f in findings for fault in faults_of(f, bad, known)] == []


def test_a_refusal_to_publish_has_the_forms_words_and_the_file_keeps_its_own():
    bad = spoilt(RAIL, ("params", "h", "step"), REMOVED)
    findings = solver.check(bad).findings
    assert findings[0].message == "Add the field `step`."
    with override("en"):
        assert "Parameters – h – In steps of: Type how far" in Unsound(findings, bad).message


@pytest.mark.django_db
@pytest.mark.parametrize("run", [run_reading, run_calculation])
@pytest.mark.parametrize("typed", ["Mu = h +", "Mu = zz", "Mu = 1 / 0", "Mu = h + 1[kN]"])
def test_an_objections_steps_are_refused_by_name_in_persian(run, typed):
    variant = solver.draw(solver.load(RAIL), 1)
    with override("fa"), pytest.raises(Refused) as refusal, typed_input.as_refusal():
        run(variant, typed)
    # A reading that fails as it runs is named as a whole.
    assert "Mu" in refusal.value.message or (run, typed) == (run_reading, "Mu = 1 / 0")
    assert foreign_words(refusal.value.message, own_words(RAIL)) == set()
    assert ASKS.search(refusal.value.message)
