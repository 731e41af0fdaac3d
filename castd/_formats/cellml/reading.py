"""Telling a CellML file, and the way from its text to SBML."""

import re

from castd._sbml.composition import Files
from castd._sbml.course import Course

# The root element, after any declarations and comments. SBML that was made from CellML names it further down.
_ROOT = re.compile(
    r"(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>)*+<(?:[\w.-]+:)?model\s[^>]*cellml\.org/cellml/",
    re.DOTALL,
)


def is_cellml(text: str, origin: str) -> bool:
    return bool(_ROOT.match(text))


def read_cellml(text: str, origin: str, files: Files | None, name: str) -> Course:
    """Imports are looked up in `files`, which call this one `name`.

    The model's `renamed` holds the id for each (component, variable), and "time" for the model's time.
    """
    from castd._formats.cellml.components import components_of
    from castd._formats.cellml.equations import system_of
    from castd._formats.cellml.sources import read_sources
    from castd._formats.cellml.translation import course_of

    sources = read_sources(text, origin, files, name)
    return course_of(system_of(components_of(sources)), sources)
