import pytest

from lims.standards.physics import steam, water


@pytest.mark.parametrize(("t", "density"), [(4, 999.97), (20, 998.21), (40, 992.22), (100, 958.35)])
def test_density_matches_the_steam_tables(t, density):
    assert water.density(t) == pytest.approx(density, rel=1e-4)


@pytest.mark.parametrize(("kelvin", "kpa"), [(300, 3.53658941), (500, 2638.89776), (600, 12344.3146)])
def test_vapour_pressure_matches_the_check_values_of_iapws_if97(kelvin, kpa):
    assert water.vapour_pressure(kelvin - 273.15) == pytest.approx(kpa, rel=2e-4)


@pytest.mark.parametrize(
    ("kelvin", "kpa", "volume"), [(300, 3.5, 39.4913866), (700, 3.5, 92.3015898), (700, 30e3, 0.00542946619)]
)
def test_steam_density_matches_the_check_values_of_iapws_if97(kelvin, kpa, volume):
    assert steam.density(kpa, kelvin - 273.15) == pytest.approx(1 / volume, rel=1e-8)


def test_water_boils_at_the_check_value_of_iapws_if97():
    assert steam.saturation_temperature(1000) == pytest.approx(453.035632 - 273.15, abs=0.02)


def test_nothing_is_guessed_around_the_critical_point():
    assert steam.saturation_temperature(25_000) is None
    assert steam.density(20_000, 366) is None
