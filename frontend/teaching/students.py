"""A member's own page in a class, and new passwords for members."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.cache import add_never_cache_headers

from frontend.common.access import page
from frontend.common.forms import posted, refusal_on
from frontend.common.pagination import page_of
from frontend.teaching.common import own_class, slips_shown
from frontend.teaching.forms import ReissueForm
from frontend.teaching.reports import MISTAKES_A_PAGE
from mabhas.accounts.rules import can_teach, user_of
from mabhas.exams.rules import students_of
from mabhas.practice.dashboard.for_tutors import learning_of
from mabhas.practice.dashboard.mastery_map import PASSING_CHANCE
from mabhas.teaching.classes import passwords
from mabhas.teaching.reports import students, summaries


@page(can_teach)
def student(request: HttpRequest, pk: int, candidate_id: int) -> HttpResponse:
    user, classroom = user_of(request), own_class(request, pk)
    person = get_object_or_404(students_of(classroom), pk=candidate_id)
    whose = person, classroom, user
    counted = students.counted_attempts(*whose)
    wrong = page_of(request, students.wrong_items(*whose), MISTAKES_A_PAGE)
    context = {
        "classroom": classroom,
        "person": person,
        "membership": classroom.memberships.filter(candidate=person).first(),
        "reissuable": passwords.reissuable(classroom).filter(pk=person.pk).exists(),
        "attempts": students.attempts_of(*whose),
        "not_sat": students.not_sat(*whose),
        "summary": summaries.summary(counted),
        "chapters": summaries.by_chapter(counted, user),
        "page": wrong,
        "mistakes": students.describe(list(wrong)),
        "learning": learning_of(*whose),
        "passing_chance": PASSING_CHANCE,
    }
    return render(request, "teaching/student.html", context)


@page(can_teach, "GET POST")
def reissue(request: HttpRequest, pk: int) -> HttpResponse:
    classroom, form = own_class(request, pk), ReissueForm(posted(request))
    if form.is_valid():
        with refusal_on(form):
            slips = passwords.reissue(classroom, form.chosen, user_of(request))
            context = {"classroom": classroom, **slips_shown(request, slips)}
            response = render(request, "teaching/new_passwords.html", context)
            add_never_cache_headers(response)
            return response
    accounts = passwords.reissuable(classroom)
    others = classroom.memberships.exclude(candidate__in=accounts).count()
    context = {"classroom": classroom, "form": form, "accounts": accounts, "others": others}
    return render(request, "teaching/passwords.html", context)
