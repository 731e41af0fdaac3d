"""What `check` finds, and how it reads."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from castd._base.display import counted, paragraph
from castd._base.results import Result

SEVERITIES = ("error", "warning", "note")


class Place(NamedTuple):
    file: str
    line: int | None


@dataclass(frozen=True)
class Fault:
    """A finding that has yet to be placed in the source."""

    severity: str
    kind: str
    symbol: str
    message: str
    at: str = "formula"  # The symbol's "formula", its "value", its first "use", or the definition of a "unit".
    place: Place | None = None  # If it is known already.


@dataclass(frozen=True)
class Finding:
    """One thing that is wrong or risky in a model."""

    file: str
    """The file in which it stands."""
    line: int | None
    """None where the source is not text, or where the finding concerns all of it."""
    severity: str
    """One of error, warning or note."""
    kind: str
    """A fixed word or two, for programs."""
    symbol: str
    """The id that it concerns, if any."""
    message: str
    """What it is, and what to do."""


@dataclass(frozen=True, repr=False)
class Check(Result):
    """What `check` gives."""

    models: tuple[str, ...]
    """The models that were checked."""
    findings: tuple[Finding, ...]
    """In the order of the files and their lines."""
    _strict: bool = False

    @property
    def ok(self) -> bool:
        """Whether no finding is an error, or after a `strict` check a warning."""
        return not self.counts["error"] and not (self._strict and self.counts["warning"])

    @property
    def counts(self) -> dict[str, int]:
        """How many findings have each severity."""
        return {name: sum(finding.severity == name for finding in self.findings) for name in SEVERITIES}

    def _content(self) -> dict[str, Any]:
        return {"ok": self.ok, "models": self.models, "counts": self.counts, "findings": self._rows()}

    def _rows(self) -> list[dict[str, Any]]:
        return [dict(vars(finding)) for finding in self.findings]

    def _caption(self) -> str:
        subject = self.models[0] if len(self.models) == 1 else counted(len(self.models), "model")
        totals = ", ".join(counted(count, name) for name, count in self.counts.items() if count)
        return f"{subject}: {totals or 'no findings'}."

    def __str__(self) -> str:
        lines = []
        for finding in self.findings:
            # The form that compilers use, which editors turn into a link.
            place = finding.file if finding.line is None else f"{finding.file}:{finding.line}"
            lines += [f"{place}: {finding.severity} [{finding.kind}]", paragraph(finding.message, "    ")]
        return "\n".join([*lines, self._caption()])
