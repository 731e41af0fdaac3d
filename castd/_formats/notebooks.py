"""The cells of a Jupyter notebook, or of one from tellurium's own notebook program."""

import json
import re
from typing import Any

from castd._base.errors import InputError
from castd._formats.python import Cell

# These run the rest of their cell as Python. Any other cell magic makes it another language, or text for a file.
_PYTHON_MAGICS = ("time", "timeit", "capture", "prun", "python", "python3")


def is_notebook(text: str) -> bool:
    return text.lstrip().startswith("{") and bool(re.search(r'"(?:cells|worksheets|nbformat)"\s*:', text))


def notebook_cells(text: str, origin: str) -> list[Cell]:
    """They are counted from 1, with those of text among them."""
    try:
        notebook = json.loads(text)
        entries = notebook.get("cells") or [cell for sheet in notebook.get("worksheets", ()) for cell in sheet["cells"]]
        return [_cell(entry, f"{origin}, cell {number}") for number, entry in enumerate(entries, 1)]
    except json.JSONDecodeError as error:
        cause = f"{error.msg}, in line {error.lineno}"
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        cause = "its cells are not laid out as Jupyter's are"
    raise InputError(f"{origin} is a damaged notebook ({cause}). Save or download it again.")


def _cell(entry: Any, origin: str) -> Cell:
    text = re.sub(r"\r\n?", "\n", "".join(entry.get("source") or entry.get("input") or ""))
    if entry["cell_type"] != "code":
        return Cell(text, origin, "markdown" if entry["cell_type"] == "markdown" else "other")
    kind = entry.get("metadata", {}).get("tellurium", {}).get("te_cell_type")
    if magic := re.match(r"(\s*)%%(\w+).*", text):
        text, kind = magic[1] + text[magic.end() :], magic[2]
        if kind not in (*_PYTHON_MAGICS, "antimony", "omex"):
            return Cell(text, origin, "other")
    if kind in ("antimony", "omex"):
        return Cell(text, origin, kind)
    # IPython takes away the indent of a cell's first line.
    indent = re.match(r"(?:[ \t]*\n)*+([ \t]*)", text)
    return Cell(re.sub(f"(?m)^{indent[1] if indent else ''}", "", text), origin)
