"""SBML in the level that the reader wants."""

from castd._exchange.draft import Draft
from castd._exchange.events import catch_equalities, refuse_ordered_events, settle_start_events
from castd._exchange.experiment import Experiment
from castd._exchange.provenance import stamp
from castd._exchange.pulses import guard_pulses
from castd._exchange.rewrites import (
    drop_empty_parts,
    drop_packages,
    fill_removable_gaps,
    list_modifiers,
    refuse_draws,
    simplify_stoichiometry,
    spell_out_operators,
    write_out_avogadro,
)
from castd._sbml.document import put
from castd._sbml.operators import LEVEL_3_VERSION_2

LEVELS = {"L3V2": (3, 2), "L3V1": (3, 1), "L2V4": (2, 4)}


def sbml_draft(experiment: Experiment, level: str = "L3V2") -> Draft:
    draft = Draft(experiment.model, f"SBML {level}", experiment.notes)
    fill_removable_gaps(draft)
    catch_equalities(draft)
    if level == "L3V2":
        for feature in draft.structure.unsupported:
            if feature.kind == "fast":
                draft.refuse(*feature, "Export it with --level L3V1.")
    else:
        drop_empty_parts(draft)
        spell_out_operators(draft, LEVEL_3_VERSION_2)
    if level == "L2V4":
        _fit_level_2(draft)
    if not draft.structure.unsupported:
        guard_pulses(draft, experiment.until, has_step_limit=False)
    finish(draft, level)
    return draft


def _fit_level_2(draft: Draft) -> None:
    refuse_draws(draft)
    drop_packages(draft, "layout", "render")
    simplify_stoichiometry(draft)
    settle_start_events(draft)
    refuse_ordered_events(draft)
    for compartment in draft.sbml.getListOfCompartments():
        if compartment.getSpatialDimensionsAsDouble() not in (0, 1, 2, 3):
            put(compartment, spatialDimensions=3)
    write_out_avogadro(draft)


def finish(draft: Draft, level: str) -> str:
    list_modifiers(draft)
    stamp(draft)
    draft.convert(*LEVELS[level])
    return draft.text()
