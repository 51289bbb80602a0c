from dataclasses import replace

from lims.standards.iso4126.certified_range import Scope


def scope_of(valve, **changes):
    """A certificate of the whole range on steam, with Kdr 0.7."""
    scope = Scope(
        edition="ISO 4126",
        kd=0.778,
        kdr=0.7,
        overpressure=10,
        test_fluid="steam",
        operating_fluid=valve.fluid_class,
        operating_tests=(),
        flow_tests=(),
        **{name: getattr(valve, name) for name in ("fluid_class", "loading", "blowdown", "sizes", "springs")},
        max_temperature=valve.max_temperature,
    )
    return replace(scope, **changes)
