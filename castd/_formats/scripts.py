"""The Antimony models of a tellurium script or notebook."""

import ast
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from castd._base.errors import InputError, UnsupportedError, correction
from castd._base.notes import Note
from castd._formats.foreign import foreign_refusal
from castd._formats.notebooks import is_notebook, notebook_cells
from castd._formats.python import Cell, Row, parsed, split_rows
from castd._formats.tracing import LOADERS, Change, Load, ScriptReader

Place = tuple[str, int]

_MENTION = re.compile(rf"\b(?:{'|'.join(LOADERS)}|loadString|loadFile)\b")
_MODULE = re.compile(r"^[ \t]*(?:model|module)[ \t]+(\*?)[ \t]*(\w+)[ \t]*(?:\(|#|//|$)", re.MULTILINE)
_OPENING = re.compile(r"\s*(?:model|module|function)\s+\*?\s*\w+\s*(?:\(|#|//|$)")
_MOST_LISTED = 20


@dataclass(frozen=True)
class ScriptModel:
    names: tuple[str, ...]  # What chooses it. No other model of the script has one of them.
    place: Place  # Where it is loaded.
    lines: tuple[Row, ...]
    refusal: str = ""  # Why it has no lines.
    notes: tuple[tuple[Note, Place], ...] = ()
    duration: float | None = None
    points: int | None = None
    summary: str = ""


def script_models(text: str, origin: str) -> tuple[ScriptModel, ...]:
    """Empty if the text is neither a notebook nor a script that loads Antimony."""
    if is_notebook(text):
        cells = notebook_cells(text, origin)
    elif _MENTION.search(text):
        cells = [Cell(text, origin)]
    else:
        return ()
    try:
        models = _models(cells, origin)
    except RecursionError:
        raise InputError(f"{origin}: its code is nested too deeply. Save the model as a file of its own.") from None
    if not models and is_notebook(text):
        code = "\n".join(cell.text for cell in cells if cell.language == "python")
        refusal = foreign_refusal(code, origin)
        if isinstance(refusal, UnsupportedError):
            raise refusal
        raise InputError(f"{origin} is a notebook without a tellurium model. Save the model as Antimony or SBML.")
    return models


def chosen_model(models: Sequence[ScriptModel], task: str | None, origin: str) -> ScriptModel:
    fitting = [model for model in models if task is None or task in model.names]
    if len(fitting) != 1:
        known = [name for model in models for name in model.names]
        fault = f"has no model {task!r}. {correction(str(task), known)}" if task is not None else "has several models."
        listing = [
            f"  {model.names[0]}: {_within(model.place, origin)}{', computed' * bool(model.refusal)}"
            for model in models[:_MOST_LISTED]
        ]
        more = [f"  and {len(models) - _MOST_LISTED} more"] * (len(models) > _MOST_LISTED)
        raise InputError("\n".join([f"{origin} {fault.strip()} Choose one with --task NAME:", *listing, *more]))
    if fitting[0].refusal:
        raise UnsupportedError(fitting[0].refusal)
    return fitting[0]


def _models(cells: Sequence[Cell], origin: str) -> tuple[ScriptModel, ...]:
    trees = [parsed(cell) if cell.language == "python" else None for cell in cells]
    reader = ScriptReader([tree for tree in trees if isinstance(tree, ast.Module)])
    for cell, tree in zip(cells, trees, strict=True):
        if isinstance(tree, ast.Module):
            reader.trace(tree, cell)
        elif isinstance(tree, InputError):
            # A lone text that is not Python may be Antimony with a comment on how to load it.
            if cell.origin != origin and _MENTION.search(cell.text):
                raise tree
            reader.forget(re.findall(r"\b(\w+) *\+?=", cell.text))
        elif cell.language in ("antimony", "omex") and cell.text.strip():
            rows = [(row, cell.origin, number) for number, row in enumerate(split_rows(cell.text), 1)]
            # Such a cell makes a variable of its model's name.
            reader.add(Load((cell.origin, 1), rows, _main_module(rows), cell.language == "omex"))
    reader.finish()
    # A string that is loaded again, to start afresh, is still one model.
    groups: dict[object, list[Load]] = {}
    for load in reader.loads:
        groups.setdefault(load if load.rows is None else _text(load.rows), []).append(load)
    summary = _summary(cells, trees)
    models = [model for loads in groups.values() for model in _described(loads, reader.changes, origin, summary)]
    counts, taken = Counter(name for model in models for name in model.names), Counter[str]()
    for index, model in enumerate(models):
        label = re.sub(r"\W", "", _within(model.place, origin).replace(", ", "_"))
        taken[label] += 1
        label += f"_{taken[label]}" * (taken[label] > 1)
        models[index] = replace(model, names=(*(name for name in model.names if counts[name] == 1), label))
    return tuple(models)


def _described(loads: Sequence[Load], changes: Sequence[Change], origin: str, summary: str) -> Iterator[ScriptModel]:
    first, variables = loads[0], [name for load in loads for name in load.names]
    refusal = _refusal(first)
    if first.rows is None or refusal:
        yield ScriptModel(tuple(dict.fromkeys(variables)), first.place, (), refusal)
        return
    for rows in _without_tasks(first.rows) if first.has_tasks else [first.rows]:
        words = set(re.findall(r"\w+", _text(rows)))
        places = [
            change.place
            for change in changes
            if (change.owner in loads and not change.attribute)
            or (change.attribute in words and (change.owner is None or change.owner in loads))
        ]
        notes = [_changes_note(list(dict.fromkeys(places)), origin)] if places else []
        if first.has_tasks:
            text = f"has an inline archive ({_within(first.place, origin)}). castd takes its Antimony alone"
            notes.append(
                (Note("script", "", f"{text}, without the tasks and the values that they change."), first.place)
            )
        names = tuple(dict.fromkeys([*_main_module(rows), *variables]))
        yield ScriptModel(names, first.place, tuple(rows), "", tuple(notes), *_time_course(loads), summary)


def _refusal(load: Load) -> str:
    where = f"{load.place[0]}, line {load.place[1]}"
    if load.rows is None:
        return (
            f"{where}: the Antimony string is computed, and castd does not run scripts. Give it as plain text in "
            "quotes, or have the script write it to a file."
        )
    if len(load.rows) == 1 and not re.search(r"[=;>]", name := load.rows[0][0]):
        return f"{where}: the model is not in the script, which loads {name[:200]!r}. Give castd that file."
    return ""


def _changes_note(places: Sequence[Place], origin: str) -> tuple[Note, Place]:
    listing = "; ".join(_within(place, origin) for place in places[:5]) + "; and more" * (len(places) > 5)
    text = (
        f"changes the model after loading it ({listing}). castd does not take those changes; it has the values of "
        "the Antimony string. Make them with --set."
    )
    return Note("script", "", text), places[0]


def _time_course(loads: Sequence[Load]) -> tuple[float | None, int | None]:
    """The duration and the rows of the first run, if the script states them as numbers and starts at 0."""
    run = next((run for load in loads for run in load.runs), {})
    end, points, steps = run.get("end"), run.get("points"), run.get("steps")
    if run.get("start", 0) != 0 or not isinstance(end, int | float) or not 0 < end < 1e300:
        return None, None
    points = steps + 1 if isinstance(steps, int) else points
    return float(end), points if isinstance(points, int) and points > 1 else None


def _without_tasks(rows: Sequence[Row]) -> list[list[Row]]:
    """An inline archive mixes Antimony with PhraSEDML. It may mark its files, or else its modules are one model."""
    files: list[list[Row]] = [[]]
    is_inside = False
    for row in rows:
        if re.match(r"\s*%(?:model|antimony|sb|crn)\b", row[0]):
            files.append([])
        is_inside = is_inside or bool(_OPENING.match(row[0]))
        if is_inside:
            files[-1].append(row)
        is_inside = is_inside and not re.match(r"\s*end\b", row[0])
    return [file for file in files if file]


def _summary(cells: Sequence[Cell], trees: Sequence[object]) -> str:
    """A script's docstring, or the text with which a notebook starts."""
    if cells and cells[0].language == "markdown":
        return re.sub(r"(?m)^#+ *", "", cells[0].text).strip()
    return (ast.get_docstring(trees[0]) or "") if trees and isinstance(trees[0], ast.Module) else ""


def _main_module(rows: Sequence[Row]) -> list[str]:
    modules = _MODULE.findall(_text(rows))
    return ([name for star, name in modules if star] or [name for _, name in modules])[-1:]


def _text(rows: Sequence[Row]) -> str:
    return "\n".join(row for row, _, _ in rows)


def _within(place: Place, origin: str) -> str:
    return f"{place[0]}, line {place[1]}".removeprefix(f"{origin}, ")
