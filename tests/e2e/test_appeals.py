"""An objection, from its filing to a candidate's fail becoming a pass."""

import re

from playwright.sync_api import expect

from tests.e2e import candidate
from tests.support.browsing import sign_in_by_hand
from tests.support.waiting import wait_for

# The candidate has one right and one wrong answer of two, which is 33%.
FAILED_ATTEMPT = """
    from mabhas.accounts.models import User
    from mabhas.exams.attempts import answers, start, submission
    from mabhas.exams.models import Paper
    from questions.models import Question

    paper = Paper.objects.create(title="Appeal", minutes=10, question_count=2, status="published")
    for position, slug in enumerate(["guardrail-post", "pile-uplift"], 1):
        paper.picks.create(question=Question.objects.get(slug=slug), position=position)
    user = User.objects.get(username={username!r})
    attempt, _ = start.start_attempt(paper, user)
    for item in attempt.items.all():
        option = item.variant.key[0]
        if item.variant.version.question.slug == "guardrail-post":
            option, result = option % 4 + 1, [attempt.pk, item.position]
        answers.save_answer(user.pk, attempt.pk, item.position, option, 1)
    submission.submit(attempt)
    Paper.objects.filter(pk=paper.pk).update(status="archived")
"""
SCAN = {"name": "scan.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7\n%%EOF"}


def expect_mark(page, attempt, percent, verdict):
    """The worker grades in its own time."""
    address = f"/attempts/{attempt}/?lang=en"
    shown = re.compile(f'id="percent"><bdi[^>]*>{re.escape(percent)}<')
    wait_for(lambda: shown.search(page.request.get(address).text()), 60)
    page.goto(address)
    expect(page.locator("#percent")).to_have_text(percent)
    expect(page.locator(".dial .badge")).to_have_text(verdict)


def test_an_objection_turns_a_fail_into_a_pass(site, new_page):
    page = new_page(**candidate.PHONE)
    attempt, position = site.run(FAILED_ATTEMPT.format(username=candidate.enrol(page)))
    expect_mark(page, attempt, "33.3%", "Not passed")

    page.goto(f"/attempts/{attempt}/{position}/")
    page.click("a[href$='/object/']")
    page.select_option("[name=ground]", "ambiguous")
    page.fill("[name=argument]", r"معلوم نیست $\gamma$ لازم است یا نه.")
    page.check("[name=remedy][value=void]")
    page.set_input_files("[name=uploads]", SCAN)
    page.click("#objection summary")
    page.fill("[name=reading]", "gamma = ۱")
    page.click("[name=run]")
    expect(page.locator("#trial-reading")).to_contain_text("kN.m")
    page.click("[name=file]")
    expect(page.locator("#status")).to_have_text("در انتظار رأی")
    objection = "/objections/" + page.url.split("/")[-2] + "/"

    reviewer = new_page()
    sign_in_by_hand(reviewer, site.sign_in_for("reviewer1"))
    reviewer.goto("/queue/?order=newest")
    reviewer.click(f"a[href='{objection}']")
    expect(reviewer.get_by_text("scan.pdf")).to_be_visible()
    reviewer.click("#rule")
    reviewer.check("[name=outcome][value=voided]")
    reviewer.fill("[name=reason]", "صورت سؤال دو خوانش دارد.")
    reviewer.click("#preview")
    expect(reviewer.locator("#now-pass")).to_have_text("۱")
    reviewer.click("[name=seal]")
    expect(reviewer.locator("#status")).to_have_text("اعتراض پذیرفته شد")

    expect_mark(page, attempt, "100%", "Passed")
    expect(page.get_by_text("First grading")).to_be_visible()
    page.click(".bell")
    expect(page.locator(".list li").first).to_contain_text("صورت سؤال دو خوانش دارد.")


def test_one_click_prints_the_sample_sittings_dossier(page, sign_in):
    page.add_init_script("window.print = () => { document.body.dataset.printed = 'yes'; };")
    sign_in(page, "tutor")
    page.goto("/sittings/")
    page.get_by_text("آزمون محاسبات (نمونه)").click()
    page.get_by_text("چاپ لایحه").click()
    expect(page.locator("body")).to_have_attribute("data-printed", "yes")
    expect(page.locator(".dossier .request")).to_have_count(7)


def test_a_clause_typed_with_a_kashida_or_deeper_than_the_index_is_filed(page, sign_in):
    sign_in(page, "reviewer2")
    page.goto("/sittings/")
    page.get_by_text("آزمون محاسبات (نمونه)").click()
    page.locator(".cells a[href$='/1/']").last.click()
    page.click("a[href$='/object/']")
    page.select_option("[name=ground]", "ambiguous")
    page.fill("[name=clauses]", "۹۹ـ۹۹")
    page.fill("[name=argument]", "طبق بند ۷-۳-۳-۵-۱۱-۹")
    page.check("[name=remedy][value=void]")
    page.click("[name=file]")
    expect(page.locator(".notice.error")).to_contain_text("۹۹ـ۹۹")
    page.fill("[name=clauses]", "۱ـ۲، ۹ـ۱۱ـ۵ـ۳ـ۳ـ۷")
    page.click("[name=file]")
    expect(page.locator(".prose .clause")).to_have_text("۹-۱۱-۵-۳-۳-۷")
    expect(page.locator(".clause-link .clause")).to_have_text(["۱-۲", "۹-۱۱-۵-۳-۳"])
    # The site is shared, and its sample dossier is counted.
    objection = page.url.split("/")[-2]
    page.goto(f"/objections/{objection}/entry/")
    page.click(".back")
    page.click(f"#entry-{objection} [name=leave_out]")
    expect(page.locator(f"#entry-{objection} [name=include]")).to_be_visible()
