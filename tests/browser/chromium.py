import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

PATIENCE_MS = 120_000  # only so that a broken test ends


@contextmanager
def chromium():
    """Not a fixture of the session: Django refuses queries while Playwright's event loop is open."""
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--no-sandbox"])
