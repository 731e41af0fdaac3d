"""From an XPP file to a model with its time course."""

import math
from dataclasses import replace

from castd._base.errors import InputError
from castd._formats.xpp.comments import notes_of
from castd._formats.xpp.context import Context
from castd._formats.xpp.events import GlobalEvent, read_events
from castd._formats.xpp.lines import Lines
from castd._formats.xpp.names import Names
from castd._formats.xpp.noise import amplitudes
from castd._formats.xpp.rules import Rules
from castd._formats.xpp.scope import Scope
from castd._formats.xpp.settings import read_presets, read_settings
from castd._formats.xpp.statements import Declaration, read_statements
from castd._formats.xpp.writing import Writer
from castd._sbml.composition import Files
from castd._sbml.course import Course, Variant
from castd._sbml.document import unused_id
from castd._sbml.expression import Expression, number, substitute, symbols_in
from castd._sbml.normal import Normal


def build(text: str, origin: str, files: Files | None, name: str) -> Course:
    try:
        return _Builder(text, Context(origin, files, name)).course()
    except RecursionError:
        raise InputError(f"{origin}: its formulas and definitions are nested too deeply. Split them up.") from None


class _Builder:
    def __init__(self, text: str, context: Context) -> None:
        self._context = context
        self._lines = lines = Lines(text, context)
        self._source = read_statements(lines.statements, context)
        self._settings = read_settings(self._source, context)
        self._names = Names(self._source, lines.comments, context)
        self._scope = Scope(self._source, self._names, context)
        self._rules = Rules(self._scope)
        if not self._rules.rates:
            raise InputError(f"{context.origin} has no differential equation before its end. Write one as x'=-x.")
        self._notes = notes_of(self._source.definitions, lines.statements, lines.opening)
        self._writer = Writer(context.origin, lines.opening)

    def course(self) -> Course:
        source, settings, scope, writer = self._source, self._settings, self._scope, self._writer
        # Every formula is read before anything is written, since any can use a stray parameter or pin one.
        events = read_events(source.flags, scope, self._rules, settings.clock)
        outputs = [
            (entry, scope.formula(entry.text, entry.line)) for entry in source.definitions if entry.kind == "aux"
        ]
        starts = self._starts()
        presets = read_presets(source, scope, settings)
        self._write_definitions(starts)
        for event in events:
            writer.event(self._names.fresh(f"global_line_{event.line.number}"), event)
        columns = self._columns(self._write_outputs(outputs))
        presets = self._with_noise(presets, events)
        return Course(
            Normal(writer.text(), {}, ()),
            clock=settings.clock,
            first_row=settings.first_row,
            duration=settings.duration,
            points=settings.points,
            columns=columns,
            notes=self._context.notes,
            summary="\n".join(self._lines.opening),
            lines=writer.lines,
            presets=presets,
            caseless=True,
        )

    def _starts(self) -> dict[str, float]:
        """XPP works out the formulas for arrays once and last. So they win, and do not follow the parameters."""
        names, starts = self._names, dict.fromkeys(self._rules.rates, 0.0)
        formulas = []
        for line, name, given in self._source.starts:
            entry = names.defined.get(name.lower())
            if isinstance(given, str) and entry is None:
                continue  # XPP lets the range go past the variables.
            entry = self._scope.definition(name.lower(), line)
            if entry.kind not in ("state", "foreign"):
                raise self._context.error(
                    line, f"{name} is given a start, but has no differential equation. Mend that."
                )
            if isinstance(given, str):
                formulas.append((names.ids[name.lower()], given, line))
            else:
                starts[names.ids[name.lower()]] = given
        stated = {name: number(value) for name, value in starts.items()}
        for name, text, line in formulas:
            formula = self._rules.require(self._scope.formula(text, line), line)
            is_early = not symbols_in(formula).isdisjoint(self._rules.changing)
            known = None if is_early else self._scope.constant(substitute(formula, stated), line)
            if known is None or not math.isfinite(known.value):
                feature = f"a start for {name} that is not a number worked out from parameters"
                raise self._context.refusal(line, feature, "Give it as a number.")
            starts[name] = known.value
        return starts

    def _write_definitions(self, starts: dict[str, float]) -> None:
        scope, rules, writer, entries = self._scope, self._rules, self._writer, self._names.by_id
        for name, function in scope.functions.defined.items():
            if scope.refusal_in(function.body) is None:
                entry = entries.get(name)
                writer.function(name, function, entry.line if entry else None, self._notes_of(entry) if entry else ())
        for name, entry in entries.items():
            line, notes = entry.line, self._notes_of(entry)
            if entry.name.lower() in self._names.stray:
                if name not in scope.used:
                    continue
                text = (
                    f"XPP takes the word {entry.name!r} for a parameter of value {entry.value:g}. castd does the same."
                )
                self._context.warn(line, "stray", text, name)
            if entry.kind == "state":
                writer.value(name, starts[name], line, notes, constant=False)
            elif entry.kind in ("parameter", "number") and name in scope.pinned:
                text = f"{name} fixes the length of a sum or an index, so it can be changed only in the file."
                self._context.warn(scope.pinned[name], "pinned", text, name)
                writer.rule(name, number(entry.value), line, notes)
            elif entry.kind in ("parameter", "number", "wiener"):
                value = 0.0 if entry.kind == "wiener" else entry.value
                writer.value(name, value, line, notes, constant=name not in scope.event_targets)
            elif name in rules.faults:
                self._leave_out(entry, rules.faults[name])
            elif name in rules.changing or name in scope.pinned:
                writer.rule(name, rules.formulas[name], line, notes)
            elif name in rules.formulas:
                writer.derived(name, rules.formulas[name], line, notes)
        for name, (line, formula) in scope.entries.items():
            (writer.rule if name in scope.pinned else writer.derived)(name, formula, line)
        for name, rate in rules.rates.items():
            writer.rate(name, rate)

    def _notes_of(self, entry: Declaration) -> list[str]:
        return self._notes[entry.name.lower()]

    def _leave_out(self, entry: Declaration, fault: InputError) -> None:
        feature = fault._note.text if fault._note else ""
        text = f"{entry.name} is left out. No equation depends on it, and castd does not read {feature}."
        self._context.warn(entry.line, "left out", text, entry.name)

    def _write_outputs(self, outputs: list[tuple[Declaration, Expression]]) -> list[tuple[str, str]]:
        """Each name in small letters, with its id. The usual `aux x=x` needs no id of its own."""
        written = []
        for entry, formula in outputs:
            if fault := self._rules.fault_in(formula):
                self._leave_out(entry, fault)
                continue
            name = formula.name
            if not name or (self._names.ids.get(entry.name.lower()) != name and self._names.wanted(entry) != name):
                self._rules.require(formula, entry.line)
                name = self._names.id_for(entry)
                self._writer.rule(name, formula, entry.line, self._notes_of(entry))
            written.append((entry.name.lower(), name))
        return written

    def _columns(self, outputs: list[tuple[str, str]]) -> tuple[str, ...]:
        """XPP's own, but the plotted ones come first, since the first is what castd plots and analyses."""
        states = [(self._names.by_id[name].name.lower(), name) for name in self._rules.rates]
        known = dict(reversed([*states, *outputs]))
        plotted, only = (
            [known[name.lower()] for name in names if name.lower() in known]
            for names in (self._settings.plotted, self._source.only)
        )
        return tuple(dict.fromkeys([*plotted, *(only or [name for _, name in (*states, *outputs)])]))

    def _with_noise(self, presets: dict[str, Variant], events: list[GlobalEvent]) -> dict[str, Variant]:
        entries = self._names.by_id
        wieners = [name for name, entry in entries.items() if entry.kind == "wiener" and name in self._scope.used]
        if not wieners:
            return presets
        line, listed = entries[wieners[0]].line, ", ".join(wieners[:5]) + ", ..." * (len(wieners) > 5)
        text = f"the noise ({listed}) is held at 0."
        found = None if events else amplitudes(self._scope, self._rules)
        if not found:
            reason = "castd adds noise only if each term acts on one variable with a constant size, without events."
            self._context.warn(line, "noise", text if found == {} else f"{text} {reason}", wieners[0])
            return presets
        noise = {state: self._names.fresh(f"noise_{state}") for state in found}
        for state, amplitude in found.items():
            self._rules.require(amplitude, line)
            self._writer.rule(noise[state], amplitude, line, [f"The size of the white noise on {state}."])
        name = unused_id("noise", set(presets))
        presets = presets | {name: Variant("The file's values. In `castd lattice` it is one cell with its noise.", {})}
        self._context.warn(line, "noise", f"{text} `castd lattice --preset {name}` runs the model with it.", wieners[0])
        return {key: replace(preset, lattice={"shape": [1], "noise": noise}) for key, preset in presets.items()}
