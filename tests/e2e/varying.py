"""What a tutor does on the page that makes a question vary."""


def open_page(page):
    page.get_by_role("button", name="عددها را متغیر کن").click()
    page.locator(".step-row").wait_for()


def write_steps(page, steps):
    for place, (name, formula) in enumerate(steps.items()):
        if place:
            page.click("#add-step")
        row = page.locator(".step-row").last
        row.locator("[data-field=name]").fill(name)
        row.locator("[data-field=formula]").fill(formula)
