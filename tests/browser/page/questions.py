"""Ways to use the controls of the question."""

from driving import bring, go, settle


def ask_about(page, problem, *paths):
    """From the first screen to the question."""
    bring(page, problem, *paths)
    go(page, "Question")


def box(page, label):
    return page.get_by_label(label, exact=True)


def unfold(page, title):
    page.locator("summary", has_text=title).click()


def enter(page, label, text):
    """Types a value, or finds a name."""
    box(page, label).fill(text)
    box(page, label).press("Enter")
    settle(page)


def pick(page, label, choice):
    box(page, label).select_option(label=choice)
    settle(page)


def tick(page, label):
    box(page, label).click()
    settle(page)


def control(page, option):
    return page.locator(f'[data-options~="{option}"]')


def chips(page, option):
    return control(page, option).locator(".chip bdi")


def give_file(page, option, path):
    control(page, option).locator("[type=file]").set_input_files(path)
    settle(page)
