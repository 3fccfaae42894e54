import json

import pytest

from mabhas.cli import main
from tests.solver.factories import RAIL


@pytest.fixture
def rail(tmp_path):
    path = tmp_path / "rail.yaml"
    path.write_text(RAIL)
    return path


@pytest.fixture
def run(capsys):
    def command(*words):
        code = main([str(word) for word in words])
        return code, *capsys.readouterr()

    return command


def test_solve_prints_a_variant_and_its_verdict_as_json(run, rail):
    answers = ["--answer", "880 kN.cm", "--answer", "۸"]
    code, out, _ = run("solve", rail, "--set", "h=110 cm", "--set", "s=2", *answers, "--json")
    line = json.loads(out)
    assert (code, line["seed"]) == (0, 1)
    assert line["stem"] == "A guardrail 1.1 m high has posts 2 m apart."
    assert line["params"]["h"] == {"value": 1.1, "unit": "m"}
    assert line["steps"]["Mu"] == {"value": 8.8, "unit": "kN.m"}
    assert [option["values"] for option in line["options"] if option["correct"]] == [[8.8, 8]]
    assert line["verdict"]["status"] == "correct"


def test_count_takes_consecutive_seeds(run, rail):
    lines = run("solve", rail, "--seed", 5, "--count", 120, "--json")[1].splitlines()
    assert [json.loads(line)["seed"] for line in lines] == list(range(5, 125))
    assert lines[2] == run("solve", rail, "--seed", 7, "--json")[1].strip()


def test_text_options_have_no_values(run, tmp_path):
    path = tmp_path / "c.yaml"
    path.write_text("{format: 1, id: c, stem: '5% \"or\"', options: [{fa: آ, en: a}, b], key: 1}")
    line = json.loads(run("solve", path, "--json", "--lang", "fa")[1])
    assert line["stem"] == '5% "or"'
    assert line["options"][0] == {"text": "آ", "correct": True, "mistake": None}


def test_solve_takes_a_shipped_id_and_prints_for_people(run):
    answers = ["--answer", "-8.8kN.m", "--answer", "8"]
    code, out, _ = run("solve", "guardrail-post", "--set", "h=1.1", "--set", "s=2", *answers)
    assert code == 0
    assert "Mu = 8.8 kN.m" in out
    assert "Check the sign." in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--set", "h"], "NAME=VALUE"),
        (["--set", "h=2 kN"], "dimension"),
        (["--count", 0], "--count"),
    ],
)
def test_a_refused_input_gives_a_message_and_exit_1(run, rail, words, message):
    code, out, err = run("solve", rail, *words)
    assert (code, out) == (1, "")
    assert message in err


def test_a_misspelt_id_gets_a_suggestion(run):
    assert "Did you mean guardrail-post?" in run("check", "guardrail-pots")[2]


def test_check_says_how_much_it_covered(run, rail):
    code, out, _ = run("check", rail)
    assert code == 0
    assert out.splitlines()[0] == "rail: ok; all 45 combinations checked, 42 distinct variants"


def test_check_goes_through_a_folder_past_a_broken_file(run, rail):
    rail.with_name("broken.yaml").write_text("a: [")
    code, out, _ = run("check", rail.parent, "--json")
    report = json.loads(out)
    assert (code, report["questions"]) == (1, ["broken", "rail"])
    findings = [(f["question"], f["level"], f["code"]) for f in report["findings"]]
    assert findings == [("broken", "error", "syntax")]


@pytest.mark.parametrize(("answer", "status"), [("-\u200f8", "wrong"), ("--8", "invalid")])
def test_an_answer_that_starts_with_a_minus_is_not_taken_for_a_flag(run, rail, answer, status):
    out = run("solve", rail, "--answer", answer, "--answer", "8", "--json")[1]
    assert json.loads(out)["verdict"]["status"] == status
