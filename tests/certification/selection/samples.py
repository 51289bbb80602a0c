"""Duties and order sheets as users type them."""

from certification.selection import requesting, sizings

HEAT = {"service": "heat", "power": "100 kW", "dt": "20 K", "dp": "0.1 bar"}
RELIEF = {"medium": "steam", "w": "2000 kg/h", "set_pressure": "10 bar", "overpressure": "10 %"}


def order(flows=(50, 30, 5), **others):
    """Cold water across 1 bar, so that each flow in m3/h is the Kv that it needs."""
    given = {"customer": "Power station", "service": "liquid", "medium": "water", **others}
    for case, flow in zip(("max", "normal", "min"), flows, strict=True):
        typed = {"q": f"{flow} m3/h", "t1": "15 °C", "p1": "5 bar abs", "p2": "4 bar abs"}
        given = {f"{name}_{case}": text for name, text in typed.items()} | given
    return given


def sheet_of(person, **given):
    return sizings.add_order_sheet(person, reference="PO-7", given=order(**given))


def request_from(lab, **details):
    details = {"valve_type": lab.valve_type, "kind": "factory", "serials": ["A1", "A2"], **details}
    return requesting.send_request(lab.maker, **details)


def posted(group, given):
    return {f"{group}.{name}": text for name, text in given.items() if name != "service"}
