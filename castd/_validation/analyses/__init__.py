"""The analyses that a claims file can ask for, one a module.

Each has `run(model, folder, *, options)`, which gives a document for measures to read. `folder` holds the
claims file, and the keyword arguments are the options that a run may have.
"""

import inspect
import pkgutil
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

Document = Mapping[str, Any]

ANALYSES = tuple(sorted(module.name for module in pkgutil.iter_modules(__path__)))


def analysis(name: str) -> Callable[..., Document]:
    function: Callable[..., Document] = import_module(f"{__name__}.{name}").run
    return function


def options_of(name: str) -> dict[str, bool]:
    """Each option, and whether it must be given."""
    return {entry.name: entry.default is entry.empty for entry in _options(name)}


def defaults_of(name: str) -> dict[str, Any]:
    return {entry.name: entry.default for entry in _options(name) if entry.default is not entry.empty}


def _options(name: str) -> list[inspect.Parameter]:
    parameters = inspect.signature(analysis(name)).parameters.values()
    return [entry for entry in parameters if entry.kind is entry.KEYWORD_ONLY]
