"""Sensitivities as plain values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from castd._base.display import number_text, paragraph, text_table
from castd._base.files import PathLike
from castd._models.results import ModelResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAIN_INDEX = {"local": "scaled", "morris": "mu_star", "sobol": "total"}


@dataclass(frozen=True, repr=False)
class Sensitivity(ModelResult):
    """What `sensitivity` gives."""

    method: str
    """One of local, morris or sobol."""
    of: str
    """The measure, such as steady, period or HB1."""
    variable: str
    """What is watched. For a bifurcation point, it is the parameter along which that lies."""
    value: float
    """The measure at the model's own values, or in the middle of the ranges."""
    parameters: Mapping[str, Mapping[str, Any]]
    """The indices of each parameter, the most influential first. None stands for undefined."""
    notes: tuple[str, ...]
    """What a reader should know to weigh them."""
    regimes: Mapping[str, int] = field(default_factory=dict)
    """How many runs of a global method fell in each regime."""
    samples: int | None = None
    """Morris's trajectories or Sobol's base points."""
    seed: int | None = None
    """What drew them."""

    @property
    def defined(self) -> bool:
        """Whether every parameter has its index."""
        return all(entry[MAIN_INDEX[self.method]] is not None for entry in self.parameters.values())

    def _content(self) -> dict[str, Any]:
        entries = [{"parameter": name, **entry} for name, entry in self.parameters.items()]
        return {"defined": self.defined, **self._fields(), "parameters": entries}

    def plot(self, path: PathLike | None = None) -> "Figure":
        """The parameters in order of influence, with intervals."""
        from castd._sensitivity.plots import plot_ranking

        return plot_ranking(self, path)

    @property
    def _subject(self) -> str:
        if self.of == "period":
            return "the period"
        words = {"steady": "the steady state of", "amplitude": "the amplitude of"}
        words |= {"min": "the minimum of", "max": "the maximum of"}
        return f"{words.get(self.of, f'{self.of}, along')} {self.variable}"

    @property
    def _unit(self) -> str:
        structure = self._model.structure
        return structure.time_unit if self.of == "period" else structure.unit(self.variable)

    def _rows(self) -> list[dict[str, Any]]:
        rows = []
        for name, entry in self.parameters.items():
            row: dict[str, Any] = {"parameter": name}
            for key, value in entry.items():
                if key.endswith("_interval"):
                    row[key.replace("interval", "low")], row[key.replace("interval", "high")] = value or (None, None)
                elif key == "states":
                    row |= {f"scaled {state}": scaled for state, scaled in value.items()}
                else:
                    row[key] = value
            rows.append(row)
        return rows

    def _heading(self) -> str:
        level = f"{self.value:.7g} {self._unit}".strip()
        if self.method == "local":
            return f"Local sensitivity of {self._subject}, which is {level}"
        return (
            f"{self.method.title()} indices of {self._subject}, which is {level} in the middle of the ranges; "
            f"{sum(self.regimes.values()):,} runs, seed {self.seed}"
        )

    def _caption(self) -> str:
        return "\n".join([self._model.label, self._heading(), *self.notes])

    def __str__(self) -> str:
        if self.method == "local":
            columns = {"value": "value", "scaled": "scaled", "error": "+-", "derivative": "derivative", "note": "note"}
            legend = "scaled: the change of the measure, in per cent, for one per cent of the parameter."
        elif self.method == "morris":
            columns = {"mu_star": "mu*", "mu_star_interval": "95 % interval", "mu": "mu", "sigma": "sigma"}
            legend = "mu*: the mean size of the effect of a parameter's whole range. sigma: how that effect varies."
        else:
            columns = {"total": "total", "total_interval": "95 % interval", "first": "first order"}
            columns["first_interval"] = "95 % interval"
            legend = "The share of the variance that a parameter causes: with its interactions (total), and alone."
        entries = self.parameters.values()
        if self.method != "local":
            columns = {"low": "from", "high": "to", **columns}
            columns |= {"regime_changes": "changes the regime"} if len(self.regimes) > 1 else {}
        columns = {
            key: title for key, title in columns.items() if any(entry[key] not in (None, "") for entry in entries)
        }
        rows = [[name, *(_cell(key, entry[key]) for key in columns)] for name, entry in self.parameters.items()]
        remarks = [legend] * (MAIN_INDEX[self.method] in columns) + list(self.notes)
        table = text_table([["parameter", *columns.values()], *rows], "  ")
        return f"{self._model.label}\n{paragraph(self._heading())}\n\n{table}\n\n" + "\n".join(map(paragraph, remarks))


def _cell(key: str, value: Any) -> str:
    if key == "regime_changes":
        return f"in {100 * value:.0f} % of its moves"
    if value is not None and key.startswith(("total", "first")):
        return " to ".join(f"{round(share, 3) + 0:.3f}" for share in (value if isinstance(value, list) else [value]))
    if isinstance(value, list):
        return " to ".join(number_text(end, 3) for end in value)
    return number_text(value, {"error": 1, "mu_star": 3, "mu": 3, "sigma": 3}.get(key, 5))
