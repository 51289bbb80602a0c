"""The figures that each edition sets. Pressures are in bar gauge, lengths in mm and shares in %."""

from dataclasses import dataclass

from lims.standards.iso4126 import STANDARD


@dataclass(frozen=True, kw_only=True)
class Limits:
    # What the edition covers
    least_flow_diameter: float
    set_pressure_above: float
    greatest_set_pressure: float
    # The shell test
    shell_factor: float
    hold_sizes: tuple[float, ...]  # DN up to
    hold_minutes: tuple[tuple[float, tuple[float, ...]], ...]  # PN up to, and a hold for each size
    # Operating characteristics
    fixed_tolerance_below: float
    fixed_tolerance: float
    relative_tolerance: float
    lift_tolerance: float
    blowdown: tuple[float, float]
    small_bore_below: float
    small_bore_blowdown: float
    fixed_blowdown: float
    liquid_blowdown: float
    low_set_below: float
    low_set_drop: float
    low_set_liquid_drop: float
    repeats: int
    # The matrix
    large_range_from: int
    sizes_of_large_range: int
    sizes_of_small_range: int
    tests_a_size: int
    tests_of_single_size: int
    models: int
    # Flow characteristics
    scatter: float
    derating: float
    plain_steam_up_to: float  # bar absolute
    greatest_steam_pressure: float  # bar absolute


EDITIONS = {
    "ISO 4126:1981": Limits(
        least_flow_diameter=9,
        set_pressure_above=1,
        greatest_set_pressure=250,
        shell_factor=1.5,
        hold_sizes=(50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600),
        hold_minutes=(
            (40, (2, 2, 2, 2, 2, 2, 3, 3, 4, 4, 4, 4, 5, 5)),
            (64, (2, 2, 3, 4, 4, 5, 5, 6, 7, 8, 9, 9, 10, 12)),
            (float("inf"), (3, 4, 4, 5, 6, 7, 9, 11, 13, 15, 17, 19, 22, 24)),
        ),
        fixed_tolerance_below=5,
        fixed_tolerance=0.14,
        relative_tolerance=3,
        lift_tolerance=5,
        blowdown=(2.5, 7),
        small_bore_below=15,
        small_bore_blowdown=15,
        fixed_blowdown=15,
        liquid_blowdown=20,
        low_set_below=3,
        low_set_drop=0.3,
        low_set_liquid_drop=0.6,
        repeats=3,
        large_range_from=7,
        sizes_of_large_range=3,
        sizes_of_small_range=2,
        tests_a_size=3,
        tests_of_single_size=4,
        models=3,
        scatter=5,
        derating=0.9,
        plain_steam_up_to=110,
        greatest_steam_pressure=220,
    )
}
LIMITS = EDITIONS[STANDARD.edition]
