import shutil

import pytest
from playwright.sync_api import sync_playwright

pytestmark = pytest.mark.browser


def test_chromium_finds_nothing_against_installing_the_site_as_an_app(live_server, tmp_path):
    with sync_playwright() as playwright:
        # With a profile of its own, since nothing installs from a private window.
        profile = playwright.chromium.launch_persistent_context(
            tmp_path, executable_path=shutil.which("chromium"), args=["--no-sandbox"]
        )
        page = profile.new_page()

        def objections(path):
            page.goto(live_server.url + path)
            found = profile.new_cdp_session(page).send("Page.getInstallabilityErrors")
            return [each["errorId"] for each in found["installabilityErrors"]]

        assert objections("/") == []
        assert "no-manifest" in objections("/static/valvelims/frame.css")  # so it can object
        profile.close()
