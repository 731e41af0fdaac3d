"""Telling a CellML file."""

import re

from castd._base.errors import UnsupportedError
from castd._sbml.composition import Files
from castd._sbml.course import Course


def is_cellml(text: str, origin: str) -> bool:
    return bool(re.search(r"<model\b[^>]*www\.cellml\.org/cellml/", text))


def read_cellml(text: str, origin: str, files: Files | None, name: str) -> Course:
    raise UnsupportedError(f"{origin} is a CellML file, which castd does not read. Convert it to SBML.")
