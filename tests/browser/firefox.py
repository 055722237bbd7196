"""Headless Firefox, through Mozilla's Marionette. Playwright drives only a Firefox of its own making."""

import base64
import gc
import os
import tempfile

from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

# Marionette's own preferences switch off updates, telemetry and the other calls home. These leave
# whatever remains no way to look up a host.
OFFLINE = {"network.dns.disabled": True, "network.proxy.type": 0, "network.trr.mode": 5}
PATIENCE_IN_SECONDS = 60

# A window is never as narrow as a phone, so the size is set on the frame that holds the page.
SET_VIEWPORT = """
    const { style } = gBrowser.selectedBrowser;
    style.minWidth = style.maxWidth = `${arguments[0]}px`;
    style.minHeight = style.maxHeight = `${arguments[1]}px`;
"""
# What a window needs beyond its page, for its toolbars.
WINDOW_MARGIN = 200


class Firefox:
    """One tab. `path` is the program, such as `shutil.which("firefox-esr")`."""

    def __init__(self, path):
        self._folder = tempfile.TemporaryDirectory()
        self._driver = Marionette(
            bin=path,
            app="fxdesktop",
            port=0,
            headless=True,
            prefs=OFFLINE,
            workspace=self._folder.name,
            gecko_log=os.path.join(self._folder.name, "gecko.log"),
        )
        self._driver.start_session()
        self._driver.timeout.implicit = PATIENCE_IN_SECONDS

    def open(self, url):
        """Loads it afresh, even if only its fragment differs from the present address."""
        self._driver.navigate("about:blank")
        self._driver.navigate(url)

    def resize(self, width, height):
        """Sets the size of the viewport, which lasts from page to page."""
        self._driver.set_window_rect(width=width + WINDOW_MARGIN, height=height + WINDOW_MARGIN)
        with self._driver.using_context("chrome"):
            self._driver.execute_script(SET_VIEWPORT, [width, height])
        self.wait_for(f"innerWidth === {width} && innerHeight === {height}")

    def evaluate(self, expression):
        """The value of an expression among the page's own globals. A promise is awaited."""
        return self._driver.execute_script(f"return ({expression});", sandbox=None)

    def wait_for(self, expression):
        """Returns once an expression is true."""
        waiting = Wait(self._driver, timeout=PATIENCE_IN_SECONDS, interval=0.02)
        waiting.until(lambda _: self.evaluate(expression), message=f"never true: {expression}")

    def click(self, xpath):
        self._in_view(xpath).click()
        self._settle()

    def type(self, xpath, text):
        """Presses a key for each character, after any text that is there."""
        element = self._in_view(xpath)
        # Keys that are sent together leave the page no turn between them, which no typist can do.
        for character in text:
            element.send_keys(character)
            self._settle()

    def back(self):
        self._driver.go_back()
        self._settle()

    def forward(self):
        self._driver.go_forward()
        self._settle()

    def reload(self):
        self._driver.refresh()
        self._settle()

    def pdf(self):
        """Prints on A4, with the events that a reader's printing has."""
        paper = {"page": {"width": 21.0, "height": 29.7}, "background": True}
        # The protocol has this command, but the client has no method for it.
        return base64.b64decode(self._driver._send_message("WebDriver:Print", paper, key="value"))

    def close(self):
        self._driver.cleanup()
        # Its profiles remove themselves when they are collected, which fails once Python is shutting down.
        del self._driver
        gc.collect()
        self._folder.cleanup()

    def _in_view(self, xpath):
        """Finds an element, and scrolls it clear of any bar that sticks to the window's edge."""
        element = self._driver.find_element(By.XPATH, xpath)
        self._driver.execute_script("arguments[0].scrollIntoView({ block: 'center' });", [element])
        return element

    def _settle(self):
        """Waits until the page has drawn its response."""
        self.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
