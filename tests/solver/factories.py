import solver

RAIL = """\
format: 1
id: rail
params:
  h: {from: 0.9, to: 1.3, step: 0.05, unit: m}
  s: {values: [1.2, 1.5, 1.8, 2, 2.4], unit: m}
require:
  - s > h
stem: A guardrail [[h]] high has posts [[s]] apart.
steps:
  q:
    formula: 2.5[kN/m]
    clause: "m6-1398:6-5-7-1"
    note: A crowd gathers here.
  gamma: 1.6
  Tu:
    formula: gamma * max(q * s, 1[kN])
    unit: kN
  Mu:
    formula: Tu * h
    unit: kN.m
answer:
  steps: [Mu, Tu]
mistakes:
  - set: {gamma: 1}
    why: The live-load factor was left out.
  - id: quiet
    set:
      q: 0.75[kN/m]
    why: That line load is for places without a crowd.
"""

OFFICE = {
    "format": 1,
    "id": "office-1",
    "title": "Office rules",
    "clauses": [{"number": "2", "title": "Concrete"}, {"number": "2-1", "title": "Shear"}],
    "provisions": {
        "Vc": {
            "clause": "2-1",
            "args": {"fc": "MPa", "area": "mm^2"},
            "formula": "0.17 * sqrt(fc * 1[MPa]) * area",
            "unit": "kN",
        }
    },
}


def document(y="2 * x", unit="kN", *, answer=None, steps=None, **fields):
    """A question that asks for `y`, from a load `x` of 10 to 50 kN."""
    last = y if isinstance(y, dict) else {"formula": y, "unit": unit}
    return {
        "format": 1,
        "id": "sample",
        "params": {"x": {"from": 10, "to": 50, "unit": "kN"}},
        "stem": "Given [[x]].",
        "steps": {**(steps or {}), "y": last},
        "answer": {"steps": ["y"], **(answer or {})},
        **fields,
    }


def mistakes(*formulas, step="y"):
    return [{"set": {step: formula}, "why": f"Took {formula}."} for formula in formulas]


def variant_of(source, seed=1, **given):
    return solver.draw(solver.load(source), seed, given)


def value_of(formula, unit="", **fields):
    return variant_of(document(formula, unit, **fields), x=20).steps["y"]


def codes_of(source, library=None):
    return [finding.code for finding in solver.check(source, library).findings]


def only_finding(source):
    (finding,) = solver.check(source).findings
    return finding
