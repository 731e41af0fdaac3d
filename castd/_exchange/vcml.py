"""VCell's own format, with a simulation ready to run, and runs in its solver."""

import io
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from castd._base.arrays import Floats
from castd._base.errors import ComputationError
from castd._exchange.draft import Draft
from castd._exchange.experiment import Experiment
from castd._exchange.sbml import finish
from castd._exchange.tolerances import RELATIVE_TOLERANCE, absolute_tolerance
from castd._exchange.vcell import vcell_draft
from castd._exchange.vcell_process import check_installed, perform
from castd._sbml.evaluation import evaluate
from castd._sbml.expression import symbol, symbols_in

SIMULATION = "time course"

_SOLVER = "Combined Stiff Solver (IDA/CVODE)"


def vcml_file(experiment: Experiment, allow_network: bool = False) -> tuple[Draft, str]:
    check_installed("A VCML file")
    draft, step = vcell_draft(experiment, has_step_limit=True)
    [result] = perform([{"do": "import", "text": finish(draft, "L3V2")}], allow_network)
    if "error" in result:
        draft.refuse("import", "", f"a part that fails on import ({' '.join(result['error'].split())[:400]})")
    return draft, with_simulation(result["vcml"], experiment, step, absolute_tolerance(draft, experiment.until))


def with_simulation(vcml: str, experiment: Experiment, longest_step: float | None, tolerance: float) -> str:
    """The importer leaves an application without a simulation."""
    step = min(longest_step or np.inf, experiment.until / 10)
    simulation = f"""\
      <Simulation Name="{SIMULATION}">
        <SolverTaskDescription TaskType="Unsteady" UseSymbolicJacobian="false" Solver="{_SOLVER}">
          <TimeBound StartTime="0.0" EndTime="{experiment.until!r}" />
          <TimeStep DefaultTime="{step / 10!r}" MinTime="{step * 1e-12!r}" MaxTime="{step!r}" />
          <ErrorTolerance Absolut="{tolerance!r}" Relative="{RELATIVE_TOLERANCE!r}" />
          <OutputOptions OutputTimeStep="{experiment.interval!r}" />
          <NumberProcessors>1</NumberProcessors>
        </SolverTaskDescription>
        <MathOverrides />
      </Simulation>
"""
    before, closing, after = vcml.partition("</MathDescription>\n")
    return before + closing + simulation + after


def run_in_vcell(experiment: Experiment, times: Floats, allow_network: bool = False) -> Floats:
    """A row of the experiment's columns for each of the increasing `times`, from the file that users get."""
    check_installed("Running in VCell", "pyvcell_odesolver")
    draft, vcml = vcml_file(experiment, allow_network)
    if not np.allclose(times, np.linspace(0, experiment.until, experiment.points), rtol=1e-12, atol=0):
        # The solver gives up after a number of steps between two rows, so fill a long wait for the first.
        waiting = np.linspace(0, times[0], 2001)[:-1] if times[0] else times[:0]
        # It also stops at a listed time that is exactly an event's, so ask a hair earlier.
        listed = ",".join(map(repr, np.concatenate([waiting, times[:-1] * (1 - 1e-12), times[-1:]]).tolist()))
        vcml = re.sub(r"<OutputOptions [^>]*>", f'<OutputOptions OutputTimes="{listed}" />', vcml)
    [result] = perform([solving(vcml)], allow_network)
    return read_result(result, draft, experiment.columns, times)


def solving(vcml: str) -> dict[str, str]:
    return {"do": "solve", "text": vcml, "simulation": SIMULATION}


def read_result(result: dict[str, str], draft: Draft, columns: Sequence[str], times: Floats) -> Floats:
    origin = draft.model.origin
    if "error" in result:
        raise ComputationError(f"{origin}: the run failed in VCell: {result['error'][:400]}")
    header, _, body = result["table"].partition("\n")
    rows = np.loadtxt(io.StringIO(body), ndmin=2)
    nearest = np.minimum(np.searchsorted(rows[:, 0], times - 1e-9 * times[-1]), len(rows) - 1)
    if np.abs(rows[nearest, 0] - times).max() > 1e-9 * times[-1]:
        raise ComputationError(f"{origin}: VCell's output ends at time {rows[-1, 0]:g}, or lacks the times asked for.")
    values = dict(zip(header.strip().strip(":").split(":"), rows[nearest].T, strict=True))
    return np.column_stack([_column(draft, draft.name(name), values, times) for name in columns])


def _column(draft: Draft, name: str, values: dict[str, Floats], times: Floats) -> Floats:
    """The solver reports only what it integrates. Anything else follows from that by the model's rules."""
    if name in values:
        return values[name]
    formula = draft.structure.expand(symbol(name))
    known: dict[str, Any] = draft.start_values(symbols_in(formula) - values.keys()) | values
    return np.broadcast_to(evaluate(formula, known | {"time": times}), times.shape)
