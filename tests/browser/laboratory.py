"""The owner's first day: an empty installation becomes a laboratory."""

import datetime

from tests.browser.person import PASSWORD, Person
from tests.flow import SECTION
from tests.installation import ask

TODAY = datetime.datetime.now(datetime.UTC).date()
_CALIBRATION = {
    "calibrated_on": str(TODAY - datetime.timedelta(days=30)),
    "valid_until": str(TODAY + datetime.timedelta(days=300)),
    "provider": "Example Metrology",
}
_SPECIFIED = ("name", "measures", "range_low", "range_high", "unit")
_OF_SCALE, _OF_READING = {"error_of_scale": 0.02}, {"error_of_reading": 0.2}
_INSTRUMENTS = {
    "PG-01": ("Hydrostatic gauge", "pressure", 0, 10, "MPa", _OF_SCALE),
    "PG-02": ("Air gauge", "pressure", 0, 600, "kPa", _OF_SCALE),
    "SG-21": ("Test gauge", "pressure", 0, 21, "bar", _OF_SCALE),
    "PT-01": ("Inlet transmitter", "pressure", 0, 1.6, "MPa", _OF_SCALE),
    "PT-02": ("Outlet transmitter", "pressure", 0, 0.6, "MPa", _OF_SCALE),
    "PT-03": ("High inlet transmitter", "pressure", 0, 2.5, "MPa", _OF_SCALE),
    "PDT-01": ("Differential transmitter", "pressure", 0, 1200, "kPa", _OF_SCALE),
    "FT-01": ("Water flowmeter", "flow", 0.5, 300, "m3/h", _OF_READING),
    "FT-11": ("Mass flowmeter", "flow", 100, 1_000_000, "kg/h", _OF_READING),
    "TT-01": ("Thermometer", "temperature", 0, 60, "°C", {"error_absolute": 0.15}),
    "ZT-01": ("Travel indicator", "length", 0, 50, "mm", {"error_absolute": 0.02}),
    "SC-01": ("Loop calibrator", "signal", 0, 24, "mA", {"error_absolute": 0.002}),
    "MC-01": ("Measuring cylinder", "volume", 100, 1000, "mL", {"error_absolute": 5}),
    "SW-01": ("Stopwatch", "time", 0, 3600, "s", {"error_absolute": 0.1}),
}


class Laboratory:
    """Its firms and people are fictional."""

    def __init__(self, browser, server):
        self.browser, self.server, self.faults, self.tokens = browser, server, [], {}
        self.manager = self.visitor()
        self._found()
        self.technician = self._colleague("Tao Lin", "technician")
        self.reviewer = self._colleague("Renée Vidal", "reviewer")
        self.certifier = self._partner("certification body", "Example Assurance", "Chen Bo")
        self.maker = self._partner("manufacturer", "Example Valves", "Marta Keller")
        self.other_maker = self._partner("manufacturer", "Other Valves", "Omar Said")
        self._add_instruments()
        self._add_procedures()
        self._add_rigs()

    def visitor(self):
        return Person(self.browser, self.server.url, self.faults)

    def api(self, person, path, **body):
        """For what would only repeat a form. The token comes from the person's own account page."""
        if person not in self.tokens:
            person.page.locator(".menu.own summary").click()
            person.go("Your account")
            person.follow("Make a token")
            person.fill(name="Bench")
            person.press("Make it")
            self.tokens[person] = person.page.locator("#token").input_value()
        reply = ask(self.server, path, self.tokens[person], body or None)
        assert reply.ok, reply.text
        return reply.json()

    def _found(self):
        owner = self.manager
        owner.start()
        owner.fill(name="Example Valve Laboratory", code="EVL", full_name="Maya Okafor", username="maya")
        owner.fill(password=PASSWORD, again=PASSWORD)
        owner.press("Create it")
        owner.follow("Add a colleague", owner.card("To finish setting up"))

    def _colleague(self, name, role):
        if not self.manager.field("roles").count():
            self.manager.follow("Add a person")
        self.manager.fill(roles=role)
        return self._invite(name)

    def _partner(self, kind, firm, name):
        self.manager.go("People and firms", "Set-up")
        self.manager.follow(f"Add a {kind}")
        self.manager.fill(name=firm)
        self.manager.press("Add")
        self.manager.follow("Add a person")
        return self._invite(name)

    def _invite(self, name):
        self.manager.fill(full_name=name, username=name.split()[1].lower())
        self.manager.press("Add")
        newcomer = self.visitor()
        newcomer.page.goto(self.manager.page.locator("#invitation").input_value())
        newcomer.fill(new_password1=PASSWORD, new_password2=PASSWORD)
        newcomer.press("Set it and sign in")
        return newcomer

    def _add_instruments(self):
        manager = self.manager
        first, *others = (
            {"tag": tag, **dict(zip(_SPECIFIED, stated, strict=True)), **accuracy}
            for tag, (*stated, accuracy) in _INSTRUMENTS.items()
        )
        manager.take_up("To finish setting up", "Add an instrument")
        manager.fill(**first)
        manager.press("Add")
        manager.follow("Add a calibration")
        manager.fill(certificate="CAL-1", **_CALIBRATION)
        points = [[figure, figure, "0.0005"] for figure in ("0", "5", "10")]
        manager.paste("points.as_found.cell.reference", points)
        manager.press("Add")
        for stated in others:
            added = self.api(manager, "instruments/", **stated)
            certificate = f"CAL-{added['id']}"
            self.api(
                manager, "calibrations/", instrument=added["id"], certificate=certificate, **_CALIBRATION
            )

    def _add_procedures(self):
        manager, hold = self.manager, {"required_duration": "5 min"}
        manager.take_up("To finish setting up", "Add a procedure")
        for test, criteria in {
            "Shell strength": {"required_pressure": "6 MPa"},
            "Air chamber tightness": {"required_pressure": "400 kPa", "allowed_drop": "2.5 kPa"},
        }.items():
            manager.follow(f"+ {test}")
            manager.fill(name=f"{test}, PN 40", source="Example criteria")
            manager.fill("parameters", **hold, **criteria)
            manager.press("Add")

    def _add_rigs(self):
        for name, section in {"Water loop": SECTION | {"tap_position": "level"}, "Air rig": {}}.items():
            self.manager.go("Rigs", "Set-up")
            self.manager.follow("Add a rig")
            self.manager.fill(name=name, description="A simulated rig with one flowmeter.")
            self.manager.fill("section", **section)
            self.manager.press("Add")
