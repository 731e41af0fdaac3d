"""A bifurcation diagram as plain values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from castd._base.display import counted, number_text, paragraph, text_table
from castd._base.files import PathLike
from castd._base.results import plain
from castd._models.results import ModelResult

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

Columns = Mapping[str, tuple[float, ...]]

ABBREVIATIONS = {
    "fold": "LP",
    "hopf": "HB",
    "branch-point": "BP",
    "cycle-fold": "LPC",
    "period-doubling": "PD",
    "torus": "TR",
    "homoclinic": "HC",
    "cusp": "CP",
    "bogdanov-takens": "BT",
    "generalized-hopf": "GH",
    "zero-hopf": "ZH",
    "hopf-hopf": "HH",
    "unclassified": "?",
}


@dataclass(frozen=True)
class Point:
    kind: str
    label: str  # As in the plot: HB1, PD2.
    branch: int
    parameters: Mapping[str, float]
    error: Mapping[str, float]  # An estimate, for each parameter.
    state: Mapping[str, float]  # For a cycle, where the first variable peaks.
    period: float | None = None
    l1: float | None = None
    criticality: str | None = None  # supercritical, subcritical or degenerate
    transversality: float | None = None  # The slope of the critical real part against the parameter.
    eigenvalues: tuple[complex, ...] = ()
    multipliers: tuple[complex, ...] = ()  # Without the trivial one.
    min: Mapping[str, float] = field(default_factory=dict)
    max: Mapping[str, float] = field(default_factory=dict)
    note: str = ""
    multiplicity: int = 1  # How many complex pairs and real eigenvalues are on the axis at once.


@dataclass(frozen=True)
class End:
    reason: str
    message: str


def _ends_text(first: End, last: End) -> str:
    if first != last:
        return f"{first.message}; {last.message}"
    return first.message if first.reason == "closed" else f"at both ends {first.message}"


@dataclass(frozen=True, repr=False)
class Branch:
    """Each tuple has an entry for each computed solution, or is empty where it does not apply."""

    id: int
    kind: str  # equilibria or cycles; in two parameters fold, hopf, cycle-fold or period-doubling
    ends: tuple[End, End]
    parameters: Columns
    state: Columns = field(default_factory=dict)
    stable: tuple[bool, ...] = ()
    period: tuple[float, ...] = ()
    l1: tuple[float, ...] = ()
    min: Columns = field(default_factory=dict)
    max: Columns = field(default_factory=dict)
    multipliers: tuple[tuple[complex, ...], ...] = ()
    reached: bool = False  # These are degenerate equilibria, each the end of a run from the initial state.
    continuum: bool = False  # And each is one of a continuum.

    def __len__(self) -> int:
        return len(next(iter(self.parameters.values())))

    def __repr__(self) -> str:
        return f"<Branch {self.id}: {self.kind}, {len(self)} solutions>"

    @property
    def table(self) -> "pd.DataFrame":
        import pandas as pd

        largest = tuple(abs(multipliers[0]) for multipliers in self.multipliers)
        columns = [
            *self.parameters.items(),
            *self.state.items(),
            *((f"min {name}", column) for name, column in self.min.items()),
            *((f"max {name}", column) for name, column in self.max.items()),
        ]
        own = {"stable": self.stable, "period": self.period, "l1": self.l1, "largest multiplier": largest}
        taken = {name for name, _ in columns}
        # A model may well have a parameter called "period". It keeps the name.
        named = {
            f"({name})" if name in taken else name: column
            for name, column in [("branch", (self.id,) * len(self)), ("kind", (self.kind,) * len(self))]
        }
        named |= dict(columns) | {
            f"({name})" if name in taken else name: column for name, column in own.items() if column
        }
        return pd.DataFrame(named)


@dataclass(frozen=True)
class Diagram(ModelResult):
    ranges: Mapping[str, tuple[float, float]]
    variable: str
    points: tuple[Point, ...]
    branches: tuple[Branch, ...]
    notes: tuple[str, ...]
    set_aside: tuple[str, ...] = ()  # States on which nothing else depends.
    angles: Mapping[str, float] = field(default_factory=dict)  # With the length of a whole turn.

    def to_dict(self) -> dict[str, Any]:
        branches = [vars(branch) | {"ends": [vars(end) for end in branch.ends]} for branch in self.branches]
        found = {
            "ranges": self.ranges,
            "points": list(map(vars, self.points)),
            "branches": branches,
            "notes": self.notes,
            "set_aside": self.set_aside,
            "angles": self.angles,
        }
        return {"model": self._model.id, "status": self._model.status, **plain(found)}

    @property
    def branch_table(self) -> "pd.DataFrame":
        """Every computed solution of every branch, as `-o` writes them."""
        import pandas as pd

        tables = [branch.table for branch in self.branches]
        return (
            pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=["branch", "kind", *self.ranges])
        )

    def plot(self, path: PathLike | None = None) -> "Figure":
        """Solid for stable and dashed for unstable, with cycles as their envelopes."""
        from castd._bifurcation.plot import plot_diagram

        return plot_diagram(self, path)

    def _rows(self) -> list[dict[str, Any]]:
        return [
            {"label": point.label, "kind": point.kind, "period": point.period, "l1": point.l1, "branch": point.branch}
            | dict(point.parameters)
            for point in self.points
        ]

    def _caption(self) -> str:
        ranges = ", ".join(f"{name} from {low:g} to {high:g}" for name, (low, high) in self.ranges.items())
        return f"{self._model.label}; {ranges}: {counted(len(self.points), 'special point')}"

    def __str__(self) -> str:
        rows = [
            (
                point.label,
                point.kind,
                *(number_text(value, 10) for value in point.parameters.values()),
                number_text(max(point.error.values()), 1),
                (point.max or point.state)[self.variable],
                point.period,
                point.branch,
                " ".join(
                    filter(
                        None,
                        [point.criticality and f"{point.criticality}, l1 = {number_text(point.l1, 5)}", point.note],
                    )
                ),
            )
            for point in self.points
        ]
        heading = ("", "kind", *self.ranges, "error", self.variable, "period", "branch", "")
        branches = [
            (branch.id, branch.kind + " reached" * branch.reached, _ends_text(*branch.ends)) for branch in self.branches
        ]
        blocks = [
            paragraph(self._caption()),
            text_table([heading, *rows], "  ") if rows else "",
            f"Branches\n{text_table(branches, '  ')}" if branches else "",
            "\n".join(map(paragraph, self.notes)),
        ]
        return "\n\n".join(filter(None, blocks))
