"""The page that scripts/web has built, opened from disk."""

import pytest
from driving import PAGE


@pytest.fixture
def open_page(chromium):
    """A script error, a message on the console or a request for anything fails the test."""
    contexts, faults = [], []

    def note_request(request):
        if request.url != PAGE.as_uri() and not request.url.startswith("blob:"):
            faults.append(f"the page asked for {request.url}")

    def opened(width=1280, browser=chromium, **options):
        assert PAGE.exists(), "run scripts/web first"
        is_phone, viewport = width < 500, {"width": width, "height": 800}
        context = browser.new_context(viewport=viewport, has_touch=is_phone, is_mobile=is_phone, **options)
        contexts.append(context)
        context.set_default_timeout(60_000)
        context.on("request", note_request)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: faults.append(message.text))
        page.goto(PAGE.as_uri())
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(open_page):
    return open_page()
