"""Derivatives of a measure by differences, with steps small enough to stay in one regime."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from castd._sensitivity.measures import Measure, Measurement

_STEPS = (1e-3, 1e-4, 1e-5, 1e-6)  # As shares of the parameter's value.
_NOISE = 1e-9  # Of a reading, as a share of it.
_GOOD = 1e-3


class Slope(NamedTuple):
    derivative: float | None
    error: float | None = None
    note: str = ""


@dataclass(frozen=True)
class Differences:
    measure: Measure
    reference: Measurement
    nominal: Mapping[str, float]

    def prepare(self) -> None:
        getattr(self.measure, "prepare", lambda: None)()

    def __call__(self, name: str) -> Slope:
        value, level = self.nominal[name], self.reference.value
        assert level is not None
        size, best, note = abs(value) or 1.0, None, ""
        for share in _STEPS:
            step = share * size
            # A parameter at zero may make no sense below it.
            offsets = (step, -step, step / 2, -step / 2) if value else (step, step / 2, step / 4)
            rises = []
            for offset in offsets:
                reading = self.measure({name: value + offset})
                if reading.value is None or reading.regime != self.reference.regime:
                    note = f"undefined: {_change_text(value, offset, reading)}"
                    break
                rises.append((reading.value - level) / offset)
            else:
                derivative, error = _extrapolated(rises)
                error += _NOISE * abs(level) / step
                if best is None or error < best[1]:
                    best = derivative, error
                if error < _GOOD * max(abs(derivative), 0.01 * abs(level) / size):
                    break
        if best is None:
            return Slope(None, None, note)
        if best[1] > 0.1 * max(abs(best[0]), 0.01 * abs(level) / size):
            return Slope(None, None, "undefined: the measure jumps or has a corner here")
        return Slope(*best, nearby_change(self.measure, self.reference, name, value))


def _extrapolated(rises: list[float]) -> tuple[float, float]:
    """Richardson's estimate from the difference quotients, and how far it lies from a cruder one."""
    if len(rises) == 3:
        coarse, fine, corner = 2 * rises[1] - rises[0], 2 * rises[2] - rises[1], 0.0
    else:
        coarse, fine = (rises[0] + rises[1]) / 2, (rises[2] + rises[3]) / 2
        # Curvature makes the two sides differ in proportion to the step. What is left over is a corner.
        corner = abs(2 * (rises[2] - rises[3]) - (rises[0] - rises[1])) / 2
    return (4 * fine - coarse) / 3, abs(fine - coarse) / 3 + corner


def nearby_change(measure: Measure, reference: Measurement, name: str, value: float) -> str:
    """A derivative says little if the regime ends within one per cent."""
    offsets = (0.01 * value, -0.01 * value) if value else ()
    readings = {offset: measure({name: value + offset}) for offset in offsets}
    changed = [(offset, reading) for offset, reading in readings.items() if reading.regime != reference.regime]
    return "; ".join(_change_text(value, offset, reading) for offset, reading in changed)


def _change_text(value: float, offset: float, reading: Measurement) -> str:
    return f"{reading.regime} at {f'{100 * offset / value:+.2g} %' if value else f'{offset:g}'}"
