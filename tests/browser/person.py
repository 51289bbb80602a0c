"""Someone at a browser of their own, who goes only where links and buttons lead."""

import re
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.browser.chromium import PATIENCE_MS

PASSWORD = "a long phrase for the bench"
_REFUSAL = "main > .notice.error:not([hidden]), #form > [role=alert]"
_MARK_AS_OLD = "(shown) => shown.forEach((each) => (each.dataset.old = ''))"


class Person:
    def __init__(self, browser, url, faults):
        """Console errors, policy violations and the server's failures are added to `faults`."""
        context = browser.new_context(
            base_url=url,
            viewport={"width": 1280, "height": 800},
            locale="en-GB",
            timezone_id="UTC",
            permissions=["clipboard-read", "clipboard-write"],
        )
        context.set_default_timeout(PATIENCE_MS)
        self.page, self.faults, self.loads = context.new_page(), faults, []
        self.main = self.page.locator("main")
        self.page.on("console", self._logged)
        self.page.on("pageerror", lambda error: faults.append(f"{self.page.url}: {error}"))
        self.page.on("response", self._answered)

    def _logged(self, message):
        if message.type == "error" and "the server responded with a status of" not in message.text:
            self.faults.append(f"{self.page.url}: {message.text}")

    def _answered(self, response):
        is_page = response.request.is_navigation_request()
        may_be_refused = is_page or response.request.resource_type == "xhr"
        if response.status >= (500 if may_be_refused else 400):
            self.faults.append(f"{response.url}: {response.status}")
        if is_page and not 300 <= response.status < 400:
            self.loads.append(response.url)

    @contextmanager
    def moving_on(self, refused=False):
        """Waits until what is done inside has brought another page, by a load or a swap, or a refusal."""
        self.page.locator(f"main, {_REFUSAL}").evaluate_all(_MARK_AS_OLD)
        yield
        self.page.locator(f":is(main, {_REFUSAL}):not([data-old])").first.wait_for()
        self.page.wait_for_load_state()
        self.page.locator("main.htmx-added, #form.htmx-added").wait_for(state="detached")
        said = self.main.locator(":is(.error, .fault):visible")
        assert bool(self.page.locator(_REFUSAL).count()) == refused, said.all_inner_texts()

    def start(self):
        """At the worklist."""
        self.page.goto("/")

    def go(self, name, menu=""):
        bar = self.page.locator("header.top")
        if menu:
            bar.locator("summary", has_text=menu).click()
        self.follow(name, bar)

    def find(self, text):
        self.page.keyboard.press("Control+k")
        self.page.keyboard.type(text)
        with self.moving_on():
            self.page.keyboard.press("Enter")

    def take_up(self, group, text):
        """A line of the worklist."""
        self.start()
        with self.moving_on():
            self.card(group).locator("tr", has_text=text).get_by_role("link").first.click()

    def follow(self, name, within=None):
        with self.moving_on():
            self.link(name, within).click()

    def press(self, name, refused=False):
        with self.moving_on(refused):
            self.button(name).click()

    def link(self, name, within=None):
        return (within or self.main).get_by_role("link", name=name, exact=True).first

    def button(self, name):
        return self.main.get_by_role("button", name=name, exact=True).first

    def card(self, heading):
        return self.main.locator("section", has=self.page.get_by_role("heading", name=heading, exact=True))

    def row(self, text):
        return self.main.locator("tr", has_text=text).first

    def field(self, name):
        return self.main.locator(f'[name="{name}"]')

    def fill(self, group="", **values):
        """By the fields' names. A picker takes an option's value, or the start of its words."""
        for key, value in values.items():
            name = f"{group}.{key}" if group else key
            field = self.field(name)
            kind = field.first.evaluate("(field) => field.type")
            if kind in ("radio", "checkbox"):
                field.and_(self.main.locator(f'[value="{value}"]')).check()
            elif kind == "select-one":
                option = field.locator(f'option[value="{value}"]')
                worded = field.locator("option", has_text=re.compile(f"^(✕ )?{re.escape(value)}"))
                field.select_option((option if option.count() else worded).first.get_attribute("value"))
            elif kind == "file":
                field.set_input_files(value)
            else:
                field.fill(str(value))

    def tick(self, *labels):
        for label in labels:
            self.main.get_by_label(label).check()

    def type_rows(self, rows):
        """From the cell that has the keyboard: Tab goes right, and Enter down."""
        keyboard = self.page.keyboard
        for number, row in enumerate(rows):
            if number:
                for key in ["Enter", *["Shift+Tab"] * (len(row) - 1)]:
                    keyboard.press(key)
            for position, text in enumerate(row):
                if position:
                    keyboard.press("Tab")
                keyboard.type(text)

    def paste(self, cell, rows):
        """As a spreadsheet copies them."""
        field = self.field(cell).first
        field.click()
        text = "".join("\t".join(row) + "\r\n" for row in rows)
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("Control+v")

    def download(self, control):
        with self.page.expect_download() as arriving:
            control.click()
        return arriving.value.path().read_bytes()

    def sees(self, text, within=None):
        expect(within or self.main).to_contain_text(text, timeout=PATIENCE_MS, use_inner_text=True)

    def holds(self, name, value, position=0):
        expect(self.field(name).nth(position)).to_have_value(value, timeout=PATIENCE_MS)
