"""A model as tellurium's users know one."""

from importlib import import_module
from typing import Any

from castd._base.errors import missing_extra
from castd._exchange.draft import Draft
from castd._exchange.pulses import longest_safe_step
from castd._exchange.tolerances import RELATIVE_TOLERANCE, scaled_tolerance
from castd._models.loaded import LoadedModel
from castd._models.runners import remember
from castd._sbml.gaps import fill_gaps
from castd._simulation.delays import hold_the_clock
from castd._simulation.equalities import catch_instants
from castd._simulation.runner import selection


def to_tellurium(model: LoadedModel) -> Any:
    model.check_runnable()
    try:
        tellurium = import_module("tellurium")
    except ImportError:
        raise missing_extra("tellurium", "to_tellurium()") from None
    draft = Draft(model, "tellurium")
    fill_gaps(draft)
    catch_instants(draft)
    hold_the_clock(draft)
    runner = tellurium.loadSBMLModel(draft.text())
    runner.timeCourseSelections = ["time", *(selection(model.structure, name) for name in model.columns)]
    integrator = runner.integrator
    integrator.setValue("relative_tolerance", RELATIVE_TOLERANCE)
    integrator.setValue("absolute_tolerance", scaled_tolerance(model, model.until))
    integrator.setValue("maximum_num_steps", 10_000_000)
    if (step := longest_safe_step(draft, model.until)) is not None:
        integrator.setValue("maximum_time_step", max(step, model.until * 1e-7))
    remember(runner, model)
    return runner
