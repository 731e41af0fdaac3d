"""Remarks that code can act on without reading their words."""

from typing import NamedTuple


class Note(NamedTuple):
    kind: str  # What it is about. Decisions rest on this, never on the text.
    symbol: str  # The id that it concerns. Empty if it concerns the whole model.
    text: str
