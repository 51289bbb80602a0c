from tests.lims.standards.outcome import reduced


def noise(*levels, **parameters):
    return reduced("gb10869.noise", [{"level": level} for level in levels], **parameters)


def test_the_loudest_reading_may_reach_85_db():
    assert noise(70, 85).verdict == "pass"
    assert noise(70, 85.01).breaches == {("5.4", "fail")}


def test_a_level_that_fails_never_prints_as_the_limit():
    assert noise(85.01).reported("level") == "85.01"


def test_an_agreed_limit_replaces_the_standard_one():
    assert noise(82, noise_limit=80).verdict == "fail"
