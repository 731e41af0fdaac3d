"""Telling an XPP file."""

import re

from castd._base.errors import UnsupportedError
from castd._sbml.composition import Files
from castd._sbml.course import Course


def is_xpp(text: str) -> bool:
    return bool(re.search(r"(?im)^par\w* +\w+=", text) and re.search(r"(?im)^done *$", text))


def read_xpp(text: str, origin: str, files: Files | None, name: str) -> Course:
    raise UnsupportedError(f"{origin} is an XPP file, which castd does not read. Rewrite it in Antimony.")
