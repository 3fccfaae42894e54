"""The editor's form: which control edits which field of a question document."""

from django.utils.translation import gettext as _

from questions.authoring.form import calculation
from questions.authoring.form.controls import Control, choice, control, group, more
from questions.authoring.form.figures import figure_control, solution_figures_control
from solver.model.question import MistakeKind

_GUIDES = {
    "about": "question-format#fields",
    "params": "question-format#parameters",
    "stem": "question-format#text",
    "figure": "figures",
    "steps": "question-format#steps",
    "formulas": "lists-and-tables#a-questions-own-formulas",
    "answer": "question-format#answer",
    "mistakes": "question-format#mistakes-and-examples",
    "options": "question-format#printed-and-conceptual-questions",
    "explanation": "solutions",
    "solution-figure": "figures#figures-in-the-solution",
    "examples": "question-format#mistakes-and-examples",
    "limits": "lists-and-tables#two-way-tables",
}


def _answer() -> Control:
    picks = [
        ("nearest", _("The nearest option")),
        ("at_least", _("The smallest that is enough")),
        ("at_most", _("The largest that is allowed")),
    ]
    asks = [("options", _("By choosing an option")), ("typed", _("By typing a value"))]
    whole = [(None, _("Automatic")), (True, _("Yes")), (False, _("No"))]
    verdict = group(
        control("text", "text", _("Verdict, such as “adequate”")),
        control("formula", "when", _("Holds when (leave the last empty)"), wide=True),
    )
    return group(
        control("answers", "steps", _("The steps that are asked for")),
        choice("pick", _("The right option is"), picks, default="nearest"),
        control("line", "tolerance", _("Tolerance"), placeholder="2%"),
        choice("ask", _("Answered in practice"), asks, default="options", guide="typed-answers"),
        control(
            "bounds",
            "bounds",
            _("Possible values"),
            hint=_("No wrong option is offered outside these. Either may be left empty."),
            labels=[_("Lowest possible"), _("Highest possible")],
            guide="options#bounds",
        ),
        more(
            control("sizes", "sizes", _("Standard sizes for the options")),
            choice("integer", _("Whole numbers"), whole),
            control(
                "list",
                "verdict",
                _("A verdict after the number"),
                item=verdict,
                add=_("Add a verdict"),
                guide="options#a-number-with-a-verdict",
                start={},
            ),
        ),
        key="answer",
    )


def _mistakes() -> Control:
    kinds = [
        (None, _("Automatic")),
        (MistakeKind.LIMIT.value, _("A limit or governing case missed")),
        (MistakeKind.OMISSION.value, _("A factor or term left out")),
        (MistakeKind.VALUE.value, _("A wrong coefficient or table value")),
        (MistakeKind.QUANTITY.value, _("One quantity taken for another")),
        (MistakeKind.FORMULA.value, _("A wrong formula")),
    ]
    item = group(
        control("assignments", "set", _("Done wrongly"), among="names", value="formula"),
        control("text", "why", _("Why that is wrong"), rows=2, maths=True),
        choice("kind", _("Kind of mistake"), kinds),
        more(control("line", "id", _("Id"))),
    )
    return control("list", "mistakes", item=item, add=_("Add a mistake"), start={})


def _examples() -> Control:
    item = group(
        control("assignments", "given", _("Given"), among="params", value="quantity"),
        control("assignments", "expect", _("Expected"), among="steps", value="quantity"),
        more(
            control("line", "tolerance", _("Tolerance"), placeholder="1%"),
            control("text", "working", _("Your own arithmetic")),
            control(
                "list",
                "wrong_options",
                _("The original's wrong options"),
                item=control("quantity", label=_("Option")),
                add=_("Add an option"),
                start="",
            ),
        ),
    )
    return control("list", "examples", item=item, add=_("Add an example"), start={})


def _limits() -> list[Control]:
    condition = control("formula", label=_("Condition"), placeholder="L > 2 * h")
    return [
        control("list", "require", item=condition, add=_("Add a condition"), start=""),
        calculation.tables(),
    ]


def _about() -> list[Control]:
    provenances = [
        ("author", _("Written by a tutor")),
        ("model-written", _("Model-written")),
        ("imported", _("Imported")),
    ]
    exams = [
        ("design", _("Design exam")),
        ("supervision", _("Supervision exam")),
        ("construction", _("Construction exam")),
    ]
    compared = [
        ("page-scans", _("Scans of the code's pages")),
        ("pdf-text", _("The code's PDF")),
        ("web-text", _("The code's text on the web")),
        ("chapter-list", _("The code's list of chapters")),
        ("published-solution", _("A published solution")),
        ("secondary", _("A secondary source")),
        ("parent-code", _("The parent code")),
        ("mechanics", _("Statics alone")),
    ]
    return [
        control("text", "title", _("Title")),
        control("clauses", "clauses", _("Clauses")),
        control("ticks", "exams", _("Suits"), options=exams),
        more(
            control("tags", "tags", _("Tags, with commas between")),
            control("line", "id", _("Id")),
            choice("provenance", _("Provenance"), provenances, default="author"),
            control("ticks", "compared", _("The method was compared with"), options=compared),
        ),
    ]


def _section(name: str, title: str, hint: str, *fields: Control) -> Control:
    guide = _GUIDES[name]
    return {"name": name, "title": title, "hint": hint, "fields": list(fields), "guide": guide}


def sections() -> list[Control]:
    stem = control("text", "stem", _("Question text"), rows=4, inserts=True)
    teaching = [
        control("text", "approach", _("Approach"), rows=3, inserts=True),
        control("text", "explanation", _("Explanation"), rows=3, inserts=True),
        control("text", "trap", _("Trap to remember"), rows=2, inserts=True),
    ]
    return [
        _section("about", _("About"), "", *_about()),
        _section(
            "params",
            _("Parameters"),
            _("The givens. Each candidate gets other values."),
            calculation.params(),
        ),
        _section(
            "stem",
            _("Question text"),
            _("Show each parameter with its button. There are buttons for maths and tables too."),
            stem,
        ),
        _section("figure", _("Figure"), "", figure_control()),
        _section(
            "steps",
            _("Solution steps"),
            _("In order. Multiply with *, and give a constant its unit in square brackets."),
            calculation.steps(),
        ),
        _section(
            "formulas",
            _("Your own formulas"),
            _("Write a formula once here, and call it from the steps, as in f1(d)."),
            calculation.formulas(),
        ),
        _section("answer", _("Answer"), "", _answer()),
        _section(
            "mistakes",
            _("Common mistakes"),
            _("Each makes a wrong option, and tells whoever chose it what went wrong."),
            _mistakes(),
        ),
        _section(
            "options",
            _("Fixed options"),
            _("For answers in words, and printed questions. A calculation makes its own options."),
            control(
                "options",
                keys=["options", "key", "reasons", "shuffle", "balance"],
                guide="options#a-key-that-follows-the-numbers",
            ),
        ),
        _section(
            "explanation",
            _("Approach and trap"),
            _("The approach opens the worked solution. The explanation and the trap close it."),
            *teaching,
        ),
        _section(
            "solution-figure",
            _("Figures in the solution"),
            _("Only the worked solution shows them, so they may use any step."),
            solution_figures_control(),
        ),
        _section(
            "examples",
            _("Worked examples"),
            _("Cases that you have solved by hand. The steps must agree with them."),
            _examples(),
        ),
        _section(
            "limits",
            _("Conditions and curves"),
            _("Numbers that fail a condition are drawn again. Read a curve with interpolate."),
            *_limits(),
        ),
    ]
