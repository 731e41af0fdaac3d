"""The options after @, and the named sets of values."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from castd._formats.xpp.context import Context, Line
from castd._formats.xpp.scope import Scope
from castd._formats.xpp.statements import OdeFile, leading_number
from castd._sbml.course import Variant
from castd._sbml.document import unused_id

MAXIMUM_ROWS = 100_001

# XPP knows an option by how it begins. dtmin and dtmax are here only so as not to be taken for dt.
_OPTIONS = re.compile(r"dtmin|dtmax|total|dt|t0|trans|njmp|nout|meth|fold|poimap|xp$|yp$|zp$")
_PAIR = re.compile(r"(?<![^\s,;])([^\s=,;]+)\s*=\s*([^\s,]+)")


@dataclass(frozen=True)
class RunOptions:
    clock: float
    first_row: float
    duration: float
    points: int
    plotted: tuple[str, ...]


def read_settings(source: OdeFile, context: Context) -> RunOptions:
    given = {option: (line, value) for line in source.options for option, value in _options(line, context)}

    def value(option: str, usual: float) -> float:
        return leading_number(given[option][1], option, given[option][0], context) if option in given else usual

    if "meth" in given and given["meth"][1].startswith("d"):
        raise context.refusal(given["meth"][0], "maps (with meth=discrete, each equation gives the next value)")
    if "fold" in given:
        text = "castd does not wrap variables around a circle. That matters if the equations are not periodic in them."
        context.warn(given["fold"][0], "fold", text)
    if "poimap" in given:
        context.warn(given["poimap"][0], "section", "castd gives the whole time course, and not a Poincare map of it.")
    clock, duration, step = value("t0", 0), abs(value("total", 20)) or 20, value("dt", 0.05)
    if step < 0:
        context.warn(given["dt"][0], "backward", "XPP runs backward in time with this dt. castd runs forward.")
    first_row = value("trans", 0) - clock if value("trans", 0) > abs(clock) else 0.0
    first_row = first_row if first_row < duration else 0.0
    intervals = (duration - first_row) / (abs(step) or 0.05) / max(1, value("nout", 1) // 1)
    plotted = tuple(given[axis][1] for axis in ("yp", "xp", "zp") if axis in given)
    return RunOptions(clock, first_row, duration, max(1, round(min(intervals, MAXIMUM_ROWS - 1))) + 1, plotted)


def _option(name: str) -> str:
    match = _OPTIONS.match(name.lower())
    return match[0].replace("njmp", "nout") if match else ""


def _options(line: Line, context: Context) -> Iterator[tuple[str, str]]:
    """XPP wants the @ first on its line with a space after it, and no space around an =, or else skips the option.

    castd skips it too only if it would change the solution. The others just choose the rows and columns.
    """
    words = re.split(r"[\s,]+", line.text.lower())[1:] if line.text.startswith("@") else []
    strict = {_option(name): value for name, _, value in (word.partition("=") for word in words) if value}
    meant = {_option(name): value for name, value in _PAIR.findall(line.text.lower().lstrip("@ \t").partition("#")[0])}
    if skipped := sorted((meant.keys() - strict.keys()) & {"t0", "meth", "fold"}):
        text = f"XPP skips {', '.join(skipped)} here, and castd does the same."
        context.warn(line, "skipped", f"{text} Write `@ name=value`, with just that space.")
    return ((option, value) for option, value in (meant | strict).items() if option not in skipped)


def read_presets(source: OdeFile, scope: Scope, settings: RunOptions) -> dict[str, Variant]:
    """Each starts from the file's own values. The comments that XPP shows as buttons are sets without a name."""
    presets: dict[str, Variant] = {}
    taken, buttons = set[str](), 0
    for line, name, description, entries in source.sets:
        buttons += not name
        name = unused_id(name or f"action{buttons}", taken)
        if variant := _variant(line, name, description or " ".join(line.comments), entries, scope, settings):
            presets[name] = variant
    return presets


def _variant(
    line: Line, name: str, description: str, entries: str, scope: Scope, settings: RunOptions
) -> Variant | None:
    context, values, duration = scope.context, {}, None
    pairs: Mapping[str, str] = dict(word.partition("=")[::2] for word in re.split(r"[\s,;]+", entries) if word)
    for given, text in pairs.items():
        entry, option = scope.names.defined.get(given.lower()), _option(given)
        if not text or (entry and entry.kind not in ("state", "parameter") and not option):
            warning = f"XPP skips {given[:30]!r} in the set {name}, and castd does the same."
            context.warn(line, "skipped", f"{warning} A set gives a variable or a `par` a value, without spaces.")
            continue
        if entry and entry.kind in ("state", "parameter"):
            target, value = scope.names.ids[given.lower()], leading_number(text, given, line, context)
            is_lost = target in scope.pinned and value != entry.value
            if target not in scope.pinned:
                scope.used.add(target)
                values[target] = value
        else:
            duration = abs(leading_number(text, given, line, context)) if option == "total" else duration
            is_lost = option == "meth" and text.lower().startswith("d")
            is_lost |= option == "t0" and leading_number(text, given, line, context) != settings.clock
        if is_lost:
            context.warn(line, "left out", f"the set {name} is left out, as a preset cannot make {given}={text[:30]}.")
            return None
    return Variant(description or f"From {line.place} of the file.", values, duration)
