"""A model with the time course that its file sets up."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from castd._base.notes import Note
from castd._sbml.normal import Normal


@dataclass(frozen=True)
class Variant:
    """Other values that the file offers under a name. It becomes a preset."""

    description: str
    values: Mapping[str, float]
    duration: float | None = None
    lattice: Mapping[str, Any] = field(default_factory=dict)  # As in a manifest.


@dataclass(frozen=True)
class Course:
    """What the file leaves open is None."""

    model: Normal
    clock: float = 0.0  # What the clock shows when the run begins. The next two are counted from that moment.
    first_row: float = 0.0
    duration: float | None = None
    points: int | None = None
    columns: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()  # What castd does otherwise than the file asks. Each goes on from the file's name.
    summary: str = ""
    citation: str = ""
    doi: str = ""
    lines: Mapping[str, int] = field(default_factory=dict)  # Where the source defines each id, if it is not SBML.
    presets: Mapping[str, Variant] = field(default_factory=dict)
    caseless: bool = False


def stochastic_method(method: str) -> Note:
    text = (
        f"asks for {method}, which is or may be stochastic. castd solves the rate equations; "
        "`simulate --stochastic` fires the reactions one by one."
    )
    return Note("stochastic", "", text)
