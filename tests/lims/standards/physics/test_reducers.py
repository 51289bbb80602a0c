from pytest import approx

from lims.standards.physics.reducers import LINE_SIZED, Reducers


def test_a_valve_of_half_the_pipes_size():
    reducers = Reducers(50, 100, 100)
    # By hand: (d/D)² = 1/4, and Kv 100 gives (C/d²)² = N2.
    assert (reducers.inlet_loss, reducers.total_loss) == approx((1.21875, 0.84375))
    assert reducers.fp(100) == approx(1.84375**-0.5)
    assert reducers.flp(100, 0.8) == approx(0.8 / 1.78**0.5)
    assert reducers.xtp(100, 0.6) == approx(0.6 * 1.84375 / 1.65)


def test_a_line_sized_valve_keeps_its_factors():
    assert (LINE_SIZED.fp(100), LINE_SIZED.flp(100, 0.8), LINE_SIZED.xtp(100, 0.6)) == (1, 0.8, 0.6)


def test_an_expander_alone_recovers_pressure():
    assert Reducers(50, 50, 100).fp(100) == approx(0.625**-0.5)
