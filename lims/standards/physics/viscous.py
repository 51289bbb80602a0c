"""The valve Reynolds number and the factor FR of IEC 60534-2-1. `size` is the DN number."""

import math

N2 = 1.6e-3
N4 = 7.07e-2
N18 = 0.865
N32 = 140

TURBULENT = 10_000
_LAMINAR = 10
_MOST_STEPS = 10_000


def reynolds(q: float, viscosity: float, kv: float, fl: float, fd: float, size: float) -> float:
    approach = math.pow(fl**2 * kv**2 / (N2 * size**4) + 1, 0.25)
    return N4 * fd * q / (viscosity * math.sqrt(kv * fl)) * approach


def reynolds_factor(rev: float, kv: float, fl: float, size: float, rated_kv: float | None = None) -> float:
    """The rated coefficient tells full-size from reduced trim, and is `kv` unless given."""
    if rev >= TURBULENT:
        return 1.0
    capacity = kv / size**2
    full_size = (rated_kv or kv) / size**2 >= 0.016 * N18
    n = N2 / capacity**2 if full_size else 1 + N32 * math.pow(capacity, 2 / 3)
    factor = min(1.0, 0.026 / fl * math.sqrt(n * rev))
    if rev < _LAMINAR:
        return factor
    return min(factor, 1 + 0.33 * math.sqrt(fl) / math.pow(n, 0.25) * math.log10(rev / TURBULENT))


def settled_factor(
    turbulent_rev: float, kv: float, fl: float, size: float, rated_kv: float | None = None
) -> float:
    """FR when the flow is the unknown. `turbulent_rev` is Rev at the flow that FR = 1 would give."""
    # FR lowers the flow, which lowers Rev and so FR: step down to the greatest flow that is consistent.
    factor = 1.0
    for _ in range(_MOST_STEPS):
        if factor * turbulent_rev < _LAMINAR:
            # FR jumps at Rev 10, where stepping could swing for ever; below it, FR goes as √Rev.
            laminar = reynolds_factor(1, kv, fl, size, rated_kv) ** 2 * turbulent_rev
            return min(1.0, laminar, _LAMINAR / turbulent_rev)
        previous, factor = factor, reynolds_factor(factor * turbulent_rev, kv, fl, size, rated_kv)
        if math.isclose(previous, factor, rel_tol=1e-12):
            break
    return factor
