from tests.lims.standards.outcome import reduced, refused


def setting(opening, **parameters):
    given = {"set_pressure": 10, "medium": "air", "seal_number": "0417"} | parameters
    return reduced("iso4126.setting", [{"opening_pressure": opening}], **given)


def test_the_cold_set_pressure_is_the_target():
    assert setting(10.5).verdict == "fail"
    assert setting(10.5, cold_set_pressure=10.4).verdict == "pass"
    assert setting(10, cold_set_pressure=10.4).verdict == "fail"


def test_a_set_valve_needs_its_seal_but_its_want_hides_no_failure():
    assert setting(10, seal_number=None, factory_test=True).breaches == {("8.3", "invalid")}
    assert setting(10, seal_number=None).breaches == {("8.3", "deviation")}
    assert setting(11, seal_number=None, factory_test=True).verdict == "fail"


def test_a_pressure_is_needed():
    assert refused(setting, 10, set_pressure=None) == {"set_pressure"}


def test_one_bar_is_outside_the_standard():
    assert setting(1, set_pressure=1).breaches == {("1", "deviation")}
