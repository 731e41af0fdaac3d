"""A model compiled by libRoadRunner, with all that has to be added for it to run rightly."""

import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import roadrunner

from castd._base.errors import InputError
from castd._models.loaded import LoadedModel
from castd._sbml import document
from castd._sbml.editing import Editor
from castd._sbml.evaluation import start_values
from castd._sbml.expression import symbol
from castd._sbml.gaps import fill_gaps, without_gaps
from castd._sbml.structure import Structure
from castd._simulation.constraints import watch_constraints
from castd._simulation.delays import hold_the_clock
from castd._simulation.draws import with_start_drawn
from castd._simulation.equalities import catch_instants, instants
from castd._simulation.rescue import fill_start, floor_bases, hold_switches
from castd._simulation.seeds import short_seed
from castd._simulation.switches import switches_of

_LOCK = threading.RLock()


@dataclass(frozen=True)
class Compiled:
    runner: Any
    constraints: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # As `watch_constraints` gives them.
    is_rescued: bool = False  # Whether a rescue found anything to rewrite.
    bases: tuple[str, ...] = ()  # As `floor_bases` gives them.
    next_switch: str = ""  # As `hold_switches` gives it.

    def allow(self, start: float, end: float) -> None:
        """Must precede each part of a run. The rates then see no switch that `end` comes just after."""
        if self.next_switch:
            self.runner[self.next_switch] = max(start, end * (1 - 2e-11))


def selection(structure: Structure, name: str, amounts: bool = False) -> str:
    """libRoadRunner's name for a column. Its bare species id is the amount."""
    entry = structure.symbols.get(name)
    return f"[{name}]" if entry and entry.compartment and not amounts else name


def meaning(runner: Any, structure: Structure, name: str) -> float:
    """The value that an id has in formulas."""
    return float(runner[selection(structure, name, amounts=structure.symbols[name].means_amount)])


@contextmanager
def fresh_runner(model: LoadedModel, seed: int = 0) -> Iterator[Any]:
    """A quiet RoadRunner at the model's initial state, for this thread alone until the block ends."""
    with freshly_compiled(model, seed) as compiled:
        yield compiled.runner


@contextmanager
def freshly_compiled(
    model: LoadedModel, seed: int, *, constrained: bool = False, rescued: bool = False, held: bool = False
) -> Iterator[Compiled]:
    """The same, but it can also watch the constraints, and have its formulas rescued, or just its switches held."""
    model.check_runnable()
    with _LOCK:
        level = roadrunner.Logger.getLevel()
        roadrunner.Logger.setLevel(roadrunner.Logger.LOG_FATAL)
        try:
            yield _prepare(with_start_drawn(model, seed), short_seed(seed), constrained, rescued, held or rescued)
        finally:
            roadrunner.Logger.setLevel(level)


def _prepare(model: LoadedModel, seed: int, constrained: bool, rescued: bool, held: bool) -> Compiled:
    structure = model.structure
    constrained &= bool(structure.constraints)
    held &= bool(switches_of(structure).scheduled)
    if structure.algebraic_rules or any(event.delay or event.may_fire_at_start for event in structure.events):
        # A reset keeps events that are still waiting, and would fire those at time 0 twice.
        with _configured("RANDOM_SEED", seed):  # Those events act while it loads.
            return _compile.__wrapped__(
                model.source, model.written, model.changed, model.origin, constrained, rescued, held
            )
    baked = structure.symbols.keys() if rescued else _must_be_baked(structure)
    changes = tuple(change for change in model.changed if change[0] in baked)
    compiled = _compile(model.source, model.written, changes, model.origin, constrained, rescued, held)
    compiled.runner.resetAll()
    compiled.runner.model.setRandomSeed(seed)
    for name, value in model.changed:
        if name not in baked:
            compiled.runner[name] = value
    return compiled


@lru_cache(maxsize=32)
def _must_be_baked(structure: Structure) -> frozenset[str]:
    """Symbols that libRoadRunner reads while it resets. A change to one of them has to be in the SBML."""
    sizes = [name for name, entry in structure.symbols.items() if entry.kind in ("compartment", "stoichiometry")]
    read_early = [
        *structure.initial_assignments.values(),
        *map(symbol, [*sizes, *structure.initial_assignments]),
        *(formula for site, formula in structure.formulas() if site.kind == "event"),
        *structure.constraints.values(),
        *switches_of(structure).watched,
    ]
    # Absolute tolerances are scaled by the initial values in the SBML.
    species = [name for name, entry in structure.symbols.items() if entry.kind == "species"]
    return frozenset([*structure.inputs(read_early), *structure.states, *species])


@lru_cache(maxsize=16)
def _compile(
    source: str,
    written: Structure,
    changes: tuple[tuple[str, float], ...],
    origin: str,
    constrained: bool,
    rescued: bool,
    held: bool,
) -> Compiled:
    structure = without_gaps(written)
    watched, has_delays = switches_of(structure).watched, any(event.delay for event in structure.events)
    if structure is written and not (watched or has_delays or instants(structure) or constrained or rescued or held):
        return Compiled(_load(document.with_values(source, dict(changes)), origin))
    editor = Editor(source, origin)
    fill_gaps(editor)
    catch_instants(editor)
    for position, condition in enumerate(watched):
        editor.add_event(f"watcher_{position}", condition)
    constraints = watch_constraints(editor, structure) if constrained else {}
    if has_delays:
        editor.changed()
        hold_the_clock(editor)
    is_filled = rescued and fill_start(editor, structure, start_values(structure, dict(changes)))
    bases = floor_bases(editor, structure) if rescued else []
    edge = hold_switches(editor, structure) if held else ""
    document.set_values(editor.sbml, dict(changes))
    return Compiled(_load(editor.text(), origin), constraints, bool(is_filled or bases or edge), tuple(bases), edge)


def _load(sbml: str, origin: str) -> Any:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Model id .* matches an attribute")  # Only item access is used here.
        try:
            return roadrunner.RoadRunner(sbml)
        except (RuntimeError, ValueError):
            pass
        try:
            # Its cache of symbols can carry a value out of one piece of a nested piecewise, which LLVM refuses.
            with _configured("LLVM_SYMBOL_CACHE", False):
                return roadrunner.RoadRunner(sbml)
        except (RuntimeError, ValueError) as error:
            raise InputError(f"{origin}: libRoadRunner cannot load it: {str(error).split(', at ')[0][:400]}") from None


@contextmanager
def _configured(name: str, value: object) -> Iterator[None]:
    """libRoadRunner's settings belong to the whole process, which may use it beside castd."""
    key = getattr(roadrunner.Config, name)
    before = roadrunner.Config.getValue(key)
    roadrunner.Config.setValue(key, value)
    try:
        yield
    finally:
        roadrunner.Config.setValue(key, before)
