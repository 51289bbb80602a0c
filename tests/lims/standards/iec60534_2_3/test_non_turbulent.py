import math

import pytest

from tests.lims.standards.iec60534_2_3.rig import laminar_fr, oil, run, scaled
from tests.lims.standards.outcome import calculated, refused

OIL = {"density": 900, "viscosity": 2000}
VALVE = {"kv": 10, "fl": 0.9, "size": 25}


def laminar(flows=(0.3, 0.7, 1.4), **others):
    return [oil(q, 10, 0.9, 0.46, 25, **others) for q in flows]


def fd(rows, **parameters):
    return run("fd", rows, **VALVE | OIL | parameters)


def test_turbulent_readings_are_left_out_of_fd():
    turbulent = {"p1": 900_000, "dp": 500_000, "t1": 20, "q": 700}
    assert fd([*laminar(), turbulent])["fd"] == fd(laminar())["fd"] == pytest.approx(0.46, rel=0.025)
    assert fd([*laminar((0.3, 0.7)), turbulent]).breaches == fd([turbulent]).breaches == {("9.8", "invalid")}


def test_flow_must_be_fully_laminar_and_at_rated_travel():
    assert fd([*laminar((0.3, 0.7)), scaled(*laminar((1.4,)), 1.2)]).breaches == {("8.6", "invalid")}
    assert fd(laminar(travel=50)).breaches == {("9.8", "deviation")}


def test_the_rated_kv_picks_the_equation():
    rows = laminar(travel=50)
    assert fd(rows, rated_kv=8)["fd"] / fd(rows, rated_kv=20)["fd"] == pytest.approx(
        2.1e4 / (1 + 140 * 0.016 ** (2 / 3)) / (1.28e7 * 0.016**2 / (0.81 * 0.016**2 / 0.0016 + 1) ** 0.25)
    )


def test_a_bound_on_fl_makes_fd_a_bound():
    assert fd(laminar(), fl_flow_change=-2).record["points"][0]["lower_bound"] is False
    assert fd(laminar(), fl_flow_change=-2.1).reported("fd").startswith("> 0.4")


def test_fr_is_plotted_against_reynolds_and_should_span_the_range():
    result = run("fr-liquid", laminar(), **VALVE, **OIL, fd=0.46)
    assert result["fr_min"] == pytest.approx(laminar_fr(0.3, 2e-3, 10, 0.9, 0.46, 25))
    assert result.breaches == {("8.5", "deviation")}
    assert result.record["plots"][0]["log_x"]
    turbulent = {"p1": 1e8, "dp": 4e6, "t1": 20, "q": 2000}
    assert not run("fr-liquid", [*laminar(), turbulent], **VALVE, **OIL, fd=0.46).breaches


def test_laminar_air_gives_fr_and_fd():
    rows, factors = [], []
    for normal in (2e-5, 4e-5, 8e-5):
        # Rev is the same at any pressure. Air at 20 °C and 101.325 kPa has 15.1 mm2/s.
        factors.append(laminar_fr(normal * 293.15 / 273.15, 15.1e-6, 1e-4, 0.98, 0.05, 15))
        squares = (normal / (17.3 * 1e-4 * factors[-1])) ** 2 * 28.97 * 293.15
        rows.append({"p1": 200, "dp": 200 - math.sqrt(200**2 - squares), "t1": 20, "q": normal})
    valve = {"kv": 1e-4, "fl": 0.98, "size": 15}
    assert run("fr-gas", rows, **valve, fd=0.05)["fr_min"] == pytest.approx(factors[0])
    assert run("fd-gas", rows, **valve)["fd"] == pytest.approx(0.05, rel=0.025)
    assert refused(run, "fd-gas", rows, **valve, medium="nitrogen") == {"viscosity"}


def geometry(**parameters):
    return calculated("iec60534-2-3.fd-geometry", **parameters)["fd"]


def test_fd_by_geometry():
    holes = {"passage_area": math.pi * 25, "wetted_perimeter": math.pi * 10}
    assert geometry(trim="passages", passages=4, **holes) == pytest.approx(0.5)  # 1/√N for round holes
    assert geometry(trim="butterfly", angle=30) == pytest.approx(0.7 * math.sqrt(0.5))
    # A = 19.6·40·0.9 = 705.6 mm2, and 1.13·26.563/(100 − 14.112)
    assert geometry(trim="parabolic", kv=40, fl=0.9, seat_diameter=50) == pytest.approx(0.34948, rel=1e-4)
    assert geometry(trim="parabolic", kv=40, fl=0.9, seat_diameter=25) == 1


def test_impossible_geometry_is_refused():
    assert refused(geometry, trim="passages", passages=1, passage_area=100, wetted_perimeter=30) == {
        "wetted_perimeter"
    }
    assert refused(geometry, trim="parabolic", kv=40, fl=0.9, seat_diameter=10) == {"seat_diameter"}
    assert refused(geometry, trim="butterfly") == {"angle"}


def test_geometry_by_travel():
    rows = [{"travel": 100, "angle": 0}, {"travel": 50, "angle": 30}]
    points = run("fd-trim", rows, trim="butterfly").record["points"]
    assert [point["fd"] for point in points] == pytest.approx([0.495, 0.7], rel=1e-3)
    assert run("fd-trim", rows, trim="butterfly", travels="70").verdict == "invalid"
    assert refused(run, "fd-trim", [*rows, rows[0]], trim="butterfly") == {"travel"}
    assert refused(run, "fd-trim", rows, trim="parabolic") == {"travel"}
