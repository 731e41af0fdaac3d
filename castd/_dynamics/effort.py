"""Limits on the work of an analysis.

Effort is counted in about nanoseconds of the machine that the manual's figures come from. It is worked out from the
size of the model and the operations done, so a limit ends a calculation at the same place on every machine.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

SECOND = 1e9


@dataclass
class Budget:
    """`on_step` is called whenever effort is spent, to show progress."""

    left: float = math.inf
    on_step: Callable[[], object] = lambda: None

    def spend(self, effort: float) -> None:
        self.left -= effort
        self.on_step()

    @property
    def is_spent(self) -> bool:
        return self.left <= 0


def solving(size: int) -> float:
    """The effort of setting up and solving dense linear equations."""
    return 1e3 + 30.0 * size**2 + 0.1 * size**3


def decomposing(size: int) -> float:
    """That of the eigenvalues or the singular values of a dense matrix."""
    return 2e4 + 300.0 * size**2 + 1.0 * size**3
