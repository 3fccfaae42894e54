"""How well "Make this vary" reads exam-like questions, and how often a slip fits by chance.

python -m benchmarks.vary
"""

import random
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from solver.documents.yaml_files import parse_yaml
from solver.library.catalogue import Library
from solver.varying.keys import reach_of
from solver.varying.matches import matches_for
from solver.varying.originals import read_original
from solver.varying.recipes import StepRow, suggested
from solver.varying.workings import work_out

QUESTIONS = Path(__file__).parents[1] / "tests/solver/varying/exam_questions.yaml"
INVENTED = 200  # options for each question


def main() -> None:
    library, draws = Library.shipped(), random.Random(1)
    cases: list[dict[str, Any]] = parse_yaml(QUESTIONS.read_text("utf-8"))["questions"]
    counts: Counter[str] = Counter()
    for case in cases:
        original = read_original(case | {"steps": None}, library)
        found, due = Counter(datum.text for datum in original.data), Counter(case["data"])
        counts.update(numbers=due.total(), right=(found & due).total(), extra=(found - due).total())
        steps = [StepRow(*step) for step in case["steps"].items()]
        recipe = replace(suggested(original), steps=steps)
        working = work_out(original, recipe, library, [])
        assert working is not None
        reach = reach_of(original, recipe, working)
        # Between half and twice the key, to three digits, as an author would make them up.
        invented = [
            (float(f"{reach.keyed[0] * 2 ** draws.uniform(-1, 1):.3g}"),) for _ in range(INVENTED)
        ]
        chance = replace(reach, options=[reach.keyed, *invented], key=1)
        for name, each in (("old", reach), ("invented", chance)):
            matches = matches_for(working, each)
            counts[f"{name} options"] += len(each.options) - len(each.right)
            counts[f"{name} offered"] += len({match.option for match in matches})
            counts[f"{name} ticked"] += sum(match.sure for match in matches)
    for name, count in counts.items():
        print(f"{name}: {count}")


if __name__ == "__main__":
    main()
