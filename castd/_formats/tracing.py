"""Which strings a script hands to tellurium, and what it does to the models, worked out without running it.

A name has a known value only where every way through the script gives it the same one.
"""

import ast
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from castd._formats.python import MAXIMUM_CHARACTERS, Cell, Row, joined, rows_of

LOADERS = (
    *("loada", "loadAntimonyModel", "loadAntimonyString", "loadAntimonyFile"),
    *("antimonyToSBML", "antimonyTosbml", "antimonyToCellML", "executeInlineOmex", "exportInlineOmex"),
)
_SETTERS = ("set", "add", "remove")
# These are about how a model is run and shown, and leave the model as it is.
_SETTINGS = ("setIntegrator", "setIntegratorSetting", "setSeed", "setSteadyStateSolver", "setSelections")
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_Names = dict[str, "list[Row] | Load"]


class Change(NamedTuple):
    place: tuple[str, int]
    owner: "Load | None"  # None if it cannot be told which object is changed.
    attribute: str  # Empty for a change by key or by method.


@dataclass(eq=False)
class Load:
    place: tuple[str, int]
    rows: list[Row] | None  # None if the string is computed.
    names: list[str] = field(default_factory=list)  # Of the variables that hold the model and its string.
    has_tasks: bool = False  # The text is an inline archive.
    runs: list[dict[str, object]] = field(default_factory=list)  # The arguments of each `simulate`, None if computed.


class ScriptReader:
    """Give it the trees of all cells, and then each cell in turn."""

    def __init__(self, trees: Sequence[ast.Module]) -> None:
        self.loads: list[Load] = []
        self.changes: list[Change] = []
        self._names: _Names = {}
        self._bindings = Counter(name for tree in trees for name in _bound(tree))
        nodes = [node for tree in trees for node in ast.walk(tree)]
        self._unsteady = {name for node in nodes if isinstance(node, ast.Global | ast.Nonlocal) for name in node.names}
        self._aliases = {node.asname: node.name for node in nodes if isinstance(node, ast.alias) and node.asname}
        self._functions: list[tuple[ast.stmt, Cell]] = []
        self._room = 4 * MAXIMUM_CHARACTERS

    def add(self, load: Load) -> None:
        self.loads.append(load)
        self._names |= dict.fromkeys(load.names, load)

    def forget(self, names: Sequence[str]) -> None:
        """For a cell that could not be parsed."""
        self._bindings.update(names)
        self._names = {name: value for name, value in self._names.items() if name not in names}

    def trace(self, tree: ast.Module, cell: Cell) -> None:
        self._block(tree.body, self._names, cell)

    def finish(self) -> None:
        """A function may be called at any time, so it knows only the names that are bound once."""
        steady = {name: value for name, value in self._names.items() if self._bindings[name] <= 1}
        for function, cell in self._functions:
            own = set(_bound(function))
            self._block(_blocks(function)[0], {name: steady[name] for name in steady.keys() - own}, cell)

    def _block(self, statements: Sequence[ast.stmt], names: _Names, cell: Cell) -> None:
        for statement in statements:
            if isinstance(statement, _SCOPES):
                self._functions.append((statement, cell))
                names.pop(statement.name, None)
            elif blocks := _blocks(statement):
                self._compound(statement, blocks, names, cell)
            else:
                self._simple(statement, names, cell)

    def _compound(self, statement: ast.stmt, blocks: list[list[ast.stmt]], names: _Names, cell: Cell) -> None:
        heads = [node for node in ast.iter_child_nodes(statement) if isinstance(node, ast.expr | ast.withitem)]
        is_main = isinstance(statement, ast.If) and ast.unparse(statement.test) == "__name__ == '__main__'"
        is_straight = is_main or isinstance(statement, ast.With)
        bound = {name for node in (heads if is_straight else [statement]) for name in _bound(node)}
        for name in () if isinstance(statement, ast.If) and not any(_bound(statement.test)) else bound:
            names.pop(name, None)
        for head in heads:
            self._look_at(head, names, cell)
        if is_straight:
            self._block(blocks[0], names, cell)
            return
        for block in blocks:
            self._block(block, dict(names), cell)
        for name in bound:
            names.pop(name, None)

    def _simple(self, statement: ast.stmt, names: _Names, cell: Cell) -> None:
        targets: Sequence[ast.expr] = ()
        source = None
        if isinstance(statement, ast.Assign):
            targets, source = statement.targets, statement.value
        elif isinstance(statement, ast.AnnAssign):
            targets, source = [statement.target], statement.value
        elif isinstance(statement, ast.AugAssign):
            targets, source = [statement.target], ast.BinOp(statement.target, statement.op, statement.value)
        plain = [target.id for target in targets if isinstance(target, ast.Name)]
        for name in Counter(_bound(statement)) - Counter(plain):
            names.pop(name, None)
        made = self._look_at(statement, names, cell)
        value: list[Row] | Load | None = None
        if source is not None and plain:
            value = made.get(source) or _owner(source, names) or self._string(source, names, cell)
            if source in made:
                made[source].names[:0] = plain
        for name in plain:
            names.pop(name, None)
            if value is not None and name not in self._unsteady:
                names[name] = value

    def _look_at(self, root: ast.AST, names: _Names, cell: Cell) -> dict[ast.expr, Load]:
        """Note the loads, the changes and the runs in a statement."""
        made: dict[ast.expr, Load] = {}
        for node in ast.walk(root):
            place = cell.origin, getattr(node, "lineno", 0)
            if isinstance(node, ast.Call) and (loader := self._loader(node)):
                given = [*node.args, *(keyword.value for keyword in node.keywords)][0]
                named = [given.id] if isinstance(given, ast.Name) else []
                made[node] = Load(place, self._string(given, names, cell), named, loader.endswith("Omex"))
                self.loads.append(made[node])
            elif isinstance(node, ast.Call):
                self._look_at_call(node, place, names)
            elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                if not (isinstance(node.value, ast.Name) and node.value.id == "self"):
                    self.changes.append(Change(place, _owner(node.value, names), node.attr))
            elif isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store):
                self.changes.append(Change(place, _owner(node.value, names), ""))
        return made

    def _look_at_call(self, call: ast.Call, place: tuple[str, int], names: _Names) -> None:
        function = call.func
        if isinstance(function, ast.Name) and function.id == "setattr" and call.args:
            self.changes.append(Change(place, _owner(call.args[0], names), ""))
        if not isinstance(function, ast.Attribute) or (owner := _owner(function.value, names)) is None:
            return
        if function.attr.startswith(_SETTERS) and function.attr not in _SETTINGS:
            self.changes.append(Change(place, owner, ""))
        elif function.attr == "simulate":
            given = dict(zip(("start", "end", "points"), call.args, strict=False))
            given |= {keyword.arg or "start": keyword.value for keyword in call.keywords}
            owner.runs.append(
                {key: node.value if isinstance(node, ast.Constant) else None for key, node in given.items()}
            )

    def _loader(self, call: ast.Call) -> str:
        name = _last_name(call.func)
        name = self._aliases.get(name, name)
        if name in ("loadString", "loadFile") and isinstance(call.func, ast.Attribute):  # Too common to go by alone.
            module = _last_name(call.func.value)
            name = "loada" if self._aliases.get(module, module) == "antimony" else ""
        return name if name in LOADERS and (call.args or call.keywords) else ""

    def _string(self, node: ast.expr, names: _Names, cell: Cell) -> list[Row] | None:
        rows: list[Row] | None = None
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            rows = rows_of(node.value, node, cell)
        elif isinstance(node, ast.JoinedStr) and all(isinstance(part, ast.Constant) for part in node.values):
            rows = rows_of(str(*(getattr(part, "value", "") for part in node.values[:1])), node, cell)
        elif isinstance(node, ast.Name) and isinstance(known := names.get(node.id), list):
            rows = known
        elif parts := _concatenated(node):
            rows = [("", cell.origin, 0)]
            for part in parts:
                if (more := self._string(part, names, cell)) is None:
                    return None
                self._room -= len(rows) + len(rows[-1][0]) + sum(len(row[0]) + 1 for row in more)
                if self._room < 0:  # A few lines can double a string without end.
                    return None
                rows = joined(rows, more)
        elif isinstance(node, ast.Call) and _last_name(node.func) == "dedent" and len(node.args) == 1:
            rows = self._string(node.args[0], names, cell)  # Indents mean nothing in Antimony.
        return rows


def _concatenated(node: ast.expr) -> list[ast.expr]:
    """The parts of `a + b` or `between.join([a, b])`."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return [node.left, node.right]
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr == "join" and node.args:
        items = node.args[0].elts if isinstance(node.args[0], ast.List | ast.Tuple) else []
        return [part for item in items for part in (node.func.value, item)][1:]
    return []


def _last_name(node: ast.expr) -> str:
    return node.attr if isinstance(node, ast.Attribute) else node.id if isinstance(node, ast.Name) else ""


def _owner(node: ast.expr, names: _Names) -> Load | None:
    """The model that `r` or `r.model` stands for."""
    if isinstance(node, ast.Attribute) and node.attr == "model":
        node = node.value
    known = names.get(node.id) if isinstance(node, ast.Name) else None
    return known if isinstance(known, Load) else None


def _blocks(statement: ast.stmt) -> list[list[ast.stmt]]:
    holders = [statement, *getattr(statement, "handlers", ()), *getattr(statement, "cases", ())]
    return [
        block for holder in holders for part in ("body", "orelse", "finalbody") if (block := getattr(holder, part, []))
    ]


def _bound(root: ast.AST) -> Iterator[str]:
    """Each name that is given a value or deleted, once for each place."""
    for node in ast.walk(root):
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            yield node.id
        elif isinstance(node, ast.arg):
            yield node.arg
        elif isinstance(node, ast.alias):
            yield node.asname or node.name
        elif isinstance(node, (*_SCOPES, ast.ExceptHandler, ast.MatchAs, ast.MatchStar)) and node.name:
            yield node.name
