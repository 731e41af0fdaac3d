"""What other programs would get wrong. The exports know that, so each is rehearsed and its changes are reported."""

from collections.abc import Callable, Iterator

from castd._base.errors import CastdError, UnsupportedError
from castd._curation.findings import Fault
from castd._exchange.copasi import copasi_draft
from castd._exchange.draft import Draft
from castd._exchange.experiment import Experiment, experiment_of
from castd._exchange.pulses import guard_pulses, longest_safe_step
from castd._exchange.vcell import nested, vcell_draft
from castd._models.loaded import LoadedModel
from castd._sbml.expression import COMPARISONS, nodes, operators_in, transform
from castd._sbml.infix import infix
from castd._sbml.structure import Structure

_PROGRAMS: dict[str, Callable[[Experiment], Draft]] = {
    "COPASI": lambda experiment: copasi_draft(experiment)[0],
    "VCell": lambda experiment: vcell_draft(experiment, has_step_limit=False)[0],
}
# A file has no duration of its own, so a pulse is looked for beyond the default one too.
_HORIZONS = (1, 100)


def pulses(model: LoadedModel) -> Iterator[Fault]:
    structure = model.structure
    for factor in _HORIZONS:
        draft = Draft(model, "another solver")
        try:
            step = longest_safe_step(draft, factor * model.until)
        except CastdError as error:
            if factor == 1:
                yield Fault("warning", "pulse", "", _own_words(error, model))
            return
        if step is not None:
            break
    try:
        guard_pulses(draft, factor * model.until, has_step_limit=False)
        if not draft.notes:
            return  # There is no pulse, or events stop the solver at each switch.
    except UnsupportedError:
        pass  # It is too brief even for an export.
    switches = {infix(switch) for switch in (*draft.switches.scheduled, *draft.switches.watched)}
    pulse = "can make a brief pulse"
    if step is not None:
        pulse = f"makes a pulse as brief as about {float(f'{2.2 * step:.1g}'):g} {structure.time_unit}".rstrip()
    limit = "" if step is None else f", or keep the solver's steps below {step:g}"
    for name in _switching(structure, switches):
        is_event = any(event.id == name for event in structure.events)
        subject = f"The trigger of event {name}" if is_event else f"The formula for {name}" if name else "A formula"
        message = (
            f"{subject} depends on time in a way that {pulse}. castd and its exports catch it, but another solver "
            f"can step over it without a word. Use an event for each switch, with a trigger like `time >= 20`{limit}."
        )
        yield Fault("warning", "pulse", name, message)


def _switching(structure: Structure, switches: set[str]) -> list[str]:
    """The formulas that hold one of these conditions as it is written, or else those that read the time."""
    formulas = [(site.symbol, formula) for site, formula in structure.formulas()]
    holding = [
        name
        for name, formula in formulas
        if any(
            node.operator in (*COMPARISONS, "floor", "ceiling") and infix(structure.expand(node)) in switches
            for node in nodes(formula)
        )
    ]
    timed = [name for name, formula in formulas if "time" in operators_in(formula)]
    return list(dict.fromkeys(holding or timed)) or [""]


def misreadings(model: LoadedModel) -> Iterator[Fault]:
    structure = model.structure
    for program, rehearse in _PROGRAMS.items():
        kind = program.lower()
        try:
            draft = rehearse(experiment_of(model))
        except CastdError as error:
            if not isinstance(error, UnsupportedError) or error._note is None:
                yield Fault("note", kind, "", f"Not checked for {program}. {_own_words(error, model)}")
            elif error._note.kind != "pulse":  # `pulses` reports those.
                yield Fault("warning", kind, error._note.symbol, error._note.text)
            continue
        for note in draft.remarks:
            if note.kind in ("tolerance", "caution"):
                yield Fault("note" if note.kind == "tolerance" else "warning", kind, note.symbol, note.text)
            elif note.kind not in ("pulse", "context"):
                message = f"{program} would misread or refuse this as it is. `castd export --to {kind}` mends it: "
                yield Fault("warning", kind, note.symbol, message + note.text)
    # The export does this without a note.
    for (_, name), formula in structure.formulas():
        if transform(formula, nested) is not formula:
            message = (
                f"{name} is a piecewise with several conditions. Where two hold, SBML takes the first piece and "
                "VCell adds them up. Nest the pieces, as `castd export --to vcell` does."
            )
            yield Fault("warning", "vcell", name, message)


def _own_words(error: CastdError, model: LoadedModel) -> str:
    return error._note.text if error._note else str(error).removeprefix(f"{model.origin}: ")
