import pytest
from django.contrib.auth.models import AnonymousUser

from questions.index import question_terms, search
from questions.models import Question, QuestionTerms, Status
from tests.questions.index import queries
from tests.questions.index.factories import clause
from tests.support.factories import (
    computed_data,
    conceptual_data,
    make_code,
    make_user,
    make_version,
    reserve,
)

pytestmark = pytest.mark.django_db


def references(text):
    return [found.clause.reference for found in search.find_clauses(text, 100)]


def slugs(text):
    ids = search.find_question_ids(text, make_user())
    return [version.question.slug for version in search.versions_of(ids)]


def titled(**titles):
    clauses = [{"number": name[1:].replace("_", "-"), "title": t} for name, t in titles.items()]
    return make_code(clauses=clauses, provisions={})


@pytest.mark.parametrize(
    ("title", "typed"),
    [
        ("پوشش بتن", "کاور"),
        ("کاور", "پوشش بتن"),
        ("مهاربند", "بادبندها"),
        ("ضریب", "ضرایب"),
        ("مقاطع", "مقطع"),
        ("اتصال", "اتصالات"),
        ("تیرورق", "تیر ورق"),
        ("تیر ورق", "تیرورق"),
        ("پیش‌خیز", "پیشخیز"),
        ("خاموت", "خاموط"),
        ("خاموت", "خامت"),
        ("خاموت", "خاومت"),
        ("خاموت", "خامووت"),
        ("مهاربند", "بادبتد"),
        ("Punching", "punhcing"),
        ("Columns", "col"),
        ("$C_b$", "Cb"),
        (r"$\lambda_s$", "λs"),
        ("$A_{s,min}$", "As min"),
        ("تیرآهن", "IPE270"),
        ("بار برف", "بار برف در روستایی دورافتاده چقدر است"),
    ],
)
def test_a_word_is_found_as_people_type_it(title, typed):
    titled(n1="دیگر", n2=title)
    assert references(typed) == ["t1:2"]


def test_the_clause_about_a_thing_comes_before_those_that_mention_it():
    clauses = [
        {"number": "1", "title": "ترکیب بارها", "summary": "بار برف ضریب 1.6 دارد."},
        {"number": "2", "title": "بار برف نامتوازن بام قوسی"},
        {"number": "3", "title": "بار برف"},
    ]
    make_code(clauses=clauses, provisions={})
    assert references("بار برف") == ["t1:3", "t1:2", "t1:1"]


def test_the_section_that_a_clause_lies_in_counts():
    titled(n1="Walls", n1_1="Least thickness", n2="Slabs", n2_1="Least thickness")
    assert references("least slab thickness")[0] == "t1:2-1"


def test_a_number_keeps_words_to_what_lies_under_it_but_a_factor_does_not():
    titled(n1_2="Beams", n1_2_1="Dead load", n2_1="Columns", n3="Dead load factor")
    assert references("1-2 dead load")[0] == "t1:1-2-1"
    assert references("1.2 dead load factor")[0] == "t1:3"


def test_appendices_and_articles_are_found_as_they_are_printed():
    numbers = ("9-p1", "9-p1-2", "article-12", "bylaw-12", "bylaw-91", "bylaw-2-bis", "control-7")
    make_code(clauses=[{"number": n, "title": "x"} for n in numbers], provisions={})
    assert {text: references(text) for text in queries.LETTERED} == {
        text: [f"t1:{number}" for number in due] for text, due in queries.LETTERED.items()
    }


def test_a_change_to_a_code_is_found_at_once():
    titled(n1="Walls")
    assert references("slabs") == []
    titled(n2="Slabs")
    assert references("slabs") == ["t1:2"]


def test_both_orders_are_offered_where_both_exist_with_the_typed_one_first():
    make_code(clauses=[{"number": n, "title": "x"} for n in ("1-2", "2-1")], provisions={})
    assert references("2-1") == ["t1:2-1", "t1:1-2"]


def test_a_number_deeper_than_the_tree_says_that_it_found_only_the_nearest():
    make_code()
    assert search.find_clauses("1-1-3-7") == [(clause("t1:1-1-3"), "nearest")]


def test_a_two_letter_word_must_match_whole():
    titles = {"1": "پی سطحی", "2": "پیچ"}
    make_code(clauses=[{"number": n, "title": t} for n, t in titles.items()], provisions={})
    assert references("پی") == ["t1:1"]


def test_odd_queries_find_nothing_and_break_nothing():
    make_version(conceptual_data(id="ductile"))
    assert [text for text in queries.ODD if references(text) or slugs(text)] == []


def test_questions_are_found_in_either_language_with_title_matches_first():
    make_version(conceptual_data(id="in-stem"))
    make_version(computed_data(id="in-title"))
    assert slugs("beam") == ["in-title", "in-stem"]
    assert slugs("لنگر ضريبدار") == slugs("ضریب دار") == slugs("factored mom") == ["in-title"]


def test_questions_are_found_by_synonyms_plurals_typos_and_most_of_the_words():
    make_version(computed_data(id="rail"))
    make_version(conceptual_data(id="ductile", title="اتصال مهاربند"))
    assert slugs("بادبند") == slugs("اتصالات") == slugs("اتصال مهاربتد") == ["ductile"]
    assert slugs("factored momnet") == slugs("factored moment in a hangar") == ["rail"]
    assert slugs("guardrails") == ["rail"]  # The title of its clause.


def test_a_number_finds_the_questions_on_that_clause_and_below_it():
    make_version(computed_data(id="rail"))
    make_version(conceptual_data(id="ductile"))
    assert slugs("۱-۱") == slugs("3.1.1") == slugs("1-1 moment") == slugs("t1:1-1") == ["rail"]
    assert slugs("1-2-9") == ["ductile"]


def test_options_reasons_and_mistakes_are_not_searched():
    make_version(conceptual_data())
    make_version(computed_data())
    assert slugs("yielding") == slugs("brittle") == slugs("cantilever") == []


def test_search_follows_the_current_version_and_forgets_a_retired_question():
    make_version(conceptual_data(id="q"))
    make_version(conceptual_data(id="q", title="Toughness"))
    assert (slugs("ductility"), slugs("toughness")) == ([], ["q"])
    Question.objects.update(status=Status.RETIRED)
    assert slugs("toughness") == []


def test_a_reserved_question_is_in_no_search_and_no_list():
    shown, reserved = make_version(), make_version()
    reserve(reserved)
    assert slugs("moment") == slugs("1-1-3") == slugs("guardrails") == [shown.question.slug]
    assert list(search.versions_citing(clause("t1:1-1"), make_user())) == [shown]


def test_a_visitor_is_shown_no_question():
    make_version()
    assert search.find_question_ids("moment", AnonymousUser()) == []
    assert list(search.versions_citing(clause("t1:1-1"), AnonymousUser())) == []


def test_the_sweep_indexes_questions_that_were_published_before_search_existed():
    make_version(computed_data(id="q"))
    QuestionTerms.objects.all().delete()
    assert question_terms.index_missing(seconds=60)
    assert slugs("moment") == ["q"]
