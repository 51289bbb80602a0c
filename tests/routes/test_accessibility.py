"""Every page of the URL table in Chromium, on one server, at a tablet's width."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from django.urls import reverse

from tests.browser.chromium import chromium
from tests.printing import print_quickly
from tests.routes.rule import ANYONE
from tests.routes.table import RULED
from tests.routes.world import World, undone

pytestmark = pytest.mark.browser
TABLET, DESK = {"width": 820, "height": 1100}, {"width": 1280, "height": 800}
READERS = ("manager", "technician", "certifier", "reviewer", "maker")
# Each shows parts of these that the others do not.
FOR_EVERY_READER = ("home", "campaign", "specimen", "batch")
OVERFLOW = "document.documentElement.scrollWidth - innerWidth"


def pages_of(world):
    """Who opens which address."""
    found = []
    for route in (route for route in RULED if not route.is_api):
        names = [name for name in READERS if name in route.rule.readers]
        names = names if route.name in FOR_EVERY_READER else names[:1]
        for name in ["nobody"] if route.rule.readers == ANYONE else names:
            with undone():
                response = world.ask(name, "GET", route.url(world))
            if response.status_code == 200 and response.getvalue().lstrip()[:9].lower() == b"<!doctype":
                found.append((name, route.url(world)))
    return found


def faults_on(page, axe):
    violations = axe.run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    faults = [f"{each['id']}: {each['nodes'][0]['html'][:160]}" for each in serious]
    return faults + (["wider than the screen"] if page.evaluate(OVERFLOW) > 0 else [])


def test_every_page_is_accessible_and_the_site_works_from_the_keyboard(live_server, monkeypatch):
    print_quickly(monkeypatch)
    world, axe, faults = World(), Axe(), []
    pages = pages_of(world)
    assert len(pages) > 80
    flow = world.safety_campaign.items.filter(method="iso4126.flow").first()
    valve = flow.campaign.specimens.get(number=flow.sample)
    widest_grid = reverse("record-run", args=[flow.campaign_id, valve.pk, flow.test])

    with chromium() as browser:
        page = browser.new_context(viewport=TABLET, locale="en-GB", has_touch=True).new_page()
        page.set_default_timeout(120_000)

        def visit(name, path):
            cookie = {"name": settings.SESSION_COOKIE_NAME, "value": world.session_of(name) or "none"}
            page.context.add_cookies([cookie | {"url": live_server.url}])
            page.goto(live_server.url + path)

        for name, path in pages:
            visit(name, path)
            page.evaluate("document.querySelectorAll('main details').forEach((each) => (each.open = true))")
            faults += [f"{path} as {name}: {fault}" for fault in faults_on(page, axe)]
        assert not faults, "\n".join(faults)

        page.evaluate("document.body.append(document.createElement('input'))")
        assert any(fault.startswith("label") for fault in faults_on(page, axe))  # so it can find one

        for width in (820, 1024):
            page.set_viewport_size(TABLET | {"width": width})
            visit("technician", widest_grid)
            assert page.locator(".grid > .scrolls").evaluate("(e) => e.scrollWidth - e.clientWidth") == 0

        page.set_viewport_size(DESK)
        for name in READERS:
            visit(name, "/")
            assert page.locator("header.top").bounding_box()["height"] < 60, name
        visit("manager", "/")
        use_the_keyboard(page, world)
        manifest = page.context.new_cdp_session(page).send("Page.getAppManifest")
        assert (manifest["errors"], '"standalone"' in manifest["data"]) == ([], True)


def use_the_keyboard(page, world):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)
        return page.evaluate("document.activeElement.innerText")

    page.get_by_text("More", exact=True).focus()
    assert press("Enter", "Tab") == "Figures"
    assert press("Escape") == "More"
    assert press("Tab", "Enter", "Tab", "Tab") == "Rigs"
    press("Control+k")
    assert page.locator(".menu[open]").count() == 0
    page.keyboard.type(world.specimen.serial)
    page.keyboard.press("Enter")
    page.wait_for_url(f"**{world.specimen.get_absolute_url()}")
