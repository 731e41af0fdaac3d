"""COPASI: a file with its time course and plots set up, and runs in the library."""

import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from castd._base.arrays import Floats
from castd._base.display import with_unit
from castd._base.errors import ComputationError
from castd._exchange.draft import Draft
from castd._exchange.events import catch_equalities, caution_on_equalities, has_jumps
from castd._exchange.experiment import Experiment
from castd._exchange.pulses import guard_pulses, latch_conditions
from castd._exchange.rewrites import (
    drop_empty_parts,
    fill_removable_gaps,
    refuse_all_but_odes,
    simplify_stoichiometry,
    spell_out_operators,
)
from castd._exchange.sbml import finish
from castd._exchange.tolerances import RELATIVE_TOLERANCE, scaled_tolerance
from castd._exchange.volumes import dissolve_compartments, unfixed_compartments
from castd._sbml.copasi import copasi_session, messages, succeeds
from castd._sbml.expression import Expression, apply, fold, number, operators_in, symbol, symbols_in, transform
from castd._sbml.operators import LEVEL_3_VERSION_2
from castd._sbml.structure import Structure
from castd._simulation.equalities import instants

MAXIMUM_STEPS = 10_000_000


def copasi_draft(experiment: Experiment, program: str = "COPASI") -> tuple[Draft, float | None]:
    """The model in a form that COPASI reads rightly, and the longest step to allow."""
    draft = Draft(experiment.model, program, experiment.notes)
    refuse_all_but_odes(draft)
    drop_empty_parts(draft)
    fill_removable_gaps(draft)
    if program != "COPASI" or not _finds_equalities(draft.structure):
        caution_on_equalities(draft)
        catch_equalities(draft)
    spell_out_operators(draft, LEVEL_3_VERSION_2)
    simplify_stoichiometry(draft)
    structure = draft.structure
    # COPASI misreads a rate rule for a concentration where the volume changes too.
    holding = {entry.compartment for name, entry in structure.symbols.items() if name in structure.rate_rules}
    dissolve_compartments(draft, [name for name in unfixed_compartments(draft) if name in holding])
    ranked = [event.id for event in structure.events if event.priority is not None]
    if len(ranked) > 1 and structure.inputs(event.trigger for event in structure.events) & structure.event_targets:
        draft.refuse(
            "priorities", ranked[0], f"priorities among events that can trigger each other ({', '.join(ranked)})"
        )
    latch_conditions(draft)
    _keep_powers(draft)
    return draft, guard_pulses(draft, experiment.until, has_step_limit=True)


def _keep_powers(draft: Draft) -> None:
    """COPASI takes k * A * p^2 for mass action, and drops the power of the parameter p. It keeps a sum."""
    species = {name for name, entry in draft.structure.symbols.items() if entry.kind == "species"}

    def kept(node: Expression) -> Expression:
        is_dropped = node.operator == "power" and node.arguments[0].name not in species
        return apply("plus", node, number(0)) if is_dropped else node

    def law(rate: Expression) -> Expression:
        return transform(rate, kept) if _may_be_mass_action(rate) else rate

    if any(law(reaction.rate) is not reaction.rate for reaction in draft.structure.reactions):
        owners = draft.rewrite(law, "kineticLaw")
        text = f"A power of a parameter has 0 added, so that it is not taken for mass action (in {', '.join(owners)})."
        draft.remark("powers", owners[0], text)


def _may_be_mass_action(rate: Expression) -> bool:
    """Whether it is a product of names and their powers, or a volume times a difference of two such."""

    def is_product(node: Expression, parts: Sequence[bool]) -> bool:
        if node.operator == "power":
            return node.arguments[0].operator == "symbol"
        return node.operator == "symbol" or (node.operator == "times" and all(parts))

    parts = [part for part in rate.arguments if part.operator != "symbol"]
    inner = parts[0] if rate.operator == "times" and len(rate.arguments) == 2 and len(parts) == 1 else rate
    return all(fold(side, is_product) for side in (inner.arguments if inner.operator == "minus" else [inner]))


def _finds_equalities(structure: Structure) -> bool:
    """COPASI finds the instant of an equality that stands in the trigger itself, unless its sides jump."""
    in_rules = (structure.expand(symbol(name)) for event in structure.events for name in symbols_in(event.trigger))
    return all(operators_in(formula).isdisjoint(("eq", "neq")) for formula in in_rules) and not any(
        has_jumps(node) for equalities in instants(structure).values() for node in equalities
    )


def copasi_file(experiment: Experiment) -> tuple[Draft, bytes]:
    with copasi_session("A COPASI file") as (library, data), tempfile.TemporaryDirectory() as folder:
        draft, step = copasi_draft(experiment)
        # COPASI keeps the SBML ids only of a model that came from a file, whose relative path it records.
        source = Path(folder, re.sub(r"[^\w-]", "_", experiment.model.id, flags=re.ASCII)[:100] + ".xml")
        source.write_text(finish(draft, "L3V1"), encoding="utf-8")
        if not succeeds(data.importSBML, str(source)):
            draft.refuse("import", "", f"a part that fails on import ({messages(library)})")
        _set_up(library, data, experiment, step)
        _add_plots(library, data, experiment)
        target = source.with_suffix(".cps")
        if not succeeds(data.saveModel, str(target), True):
            raise ComputationError(f"{experiment.model.origin}: COPASI could not save it. {messages(library)}")
        return draft, target.read_bytes()


def run_in_copasi(experiment: Experiment, times: Floats) -> Floats:
    """A row of the experiment's columns for each of the increasing `times`, from the file that users get."""
    _, content = copasi_file(experiment)
    with copasi_session("Running in COPASI") as (library, data):
        data.loadModelFromString(content.decode("utf-8"), "")
        task = data.getTask("Time-Course")
        problem = task.getProblem()
        problem.setDuration(float(times[-1]))
        problem.setTimeSeriesRequested(False)
        problem.setUseValues(True)
        problem.setValues(" ".join(map(repr, times.tolist())))
        handler = library.CDataHandler()
        for reference in (data.getModel().getValueReference(), *_references(data, experiment).values()):
            handler.addDuringName(library.CRegisteredCommonName(reference.getCN().getString()))
        data.addInterface(handler)
        try:
            done = succeeds(task.initializeRaw, library.CCopasiTask.OUTPUT_UI) and succeeds(task.processRaw, True)
            task.restore()
            rows = np.array([handler.getNthRow(index) for index in range(handler.getNumRowsDuring())])
        finally:
            data.removeInterface(handler)
        if not done or len(rows) < len(times):
            raise ComputationError(f"{experiment.model.origin}: the run failed in COPASI. {messages(library)}")
    return np.asarray(rows[-len(times) :, 1:])


def _set_up(library: Any, data: Any, experiment: Experiment, step: float | None) -> None:
    task = data.getTask("Time-Course")
    task.setScheduled(True)
    task.setMethodType(library.CTaskEnum.Method_deterministic)
    problem, method = task.getProblem(), task.getMethod()
    problem.setDuration(experiment.until)
    problem.setStepNumber(experiment.points - 1)
    problem.setTimeSeriesRequested(True)
    method.getParameter("Relative Tolerance").setUDblValue(RELATIVE_TOLERANCE)
    method.getParameter("Absolute Tolerance").setUDblValue(scaled_tolerance(experiment.model, experiment.until))
    method.getParameter("Max Internal Steps").setUIntValue(MAXIMUM_STEPS)
    method.getParameter("Max Internal Step Size").setUDblValue(step or 0.0)


def _references(data: Any, experiment: Experiment) -> dict[str, Any]:
    """What COPASI calls each column. Its own names are the display names, so go by the SBML ids."""
    model = data.getModel()
    found = {
        entry.getSBMLId(): entry.getValueReference() for entry in (*model.getModelValues(), *model.getCompartments())
    }
    found |= {entry.getSBMLId(): entry.getFluxReference() for entry in model.getReactions()}
    found |= {entry.getSBMLId(): entry.getConcentrationReference() for entry in model.getMetabolites()}
    return {name: found[name] for name in experiment.columns}


def _add_plots(library: Any, data: Any, experiment: Experiment) -> None:
    references = _references(data, experiment)
    clock = data.getModel().getValueReference().getCN()
    for unit, names in experiment.plots().items():
        title = with_unit(", ".join(names[:6]) + (", ..." if len(names) > 6 else ""), unit)
        plot = data.getPlotDefinitionList().createPlotSpec(title, library.CPlotItem.plot2d)
        for name in names:
            curve = plot.createItem(name, library.CPlotItem.curve2d)
            curve.addChannel(library.CPlotDataChannelSpec(clock))
            curve.addChannel(library.CPlotDataChannelSpec(references[name].getCN()))
