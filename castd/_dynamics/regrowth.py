"""Which of the states that are nearly zero could grow back. Only those are worth following all the way down."""

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import connected_components

from castd._base.arrays import Flags, Floats
from castd._equations.equations import Equations

# The other states are tried at so many points: within their ranges, and up to so many decades beyond.
_PROBES, _DECADES = 48, 3
# A rate is no growth if it is below this share of the group's fastest, or gains less than this in all the time tried.
_ROUNDING, _SLOWEST = 1e-9, 1e-6


def could_regrow(
    equations: Equations, values: Floats, small: Flags, state: Floats, scales: Floats, signed: Flags, time: float
) -> Flags:
    """The `small` states that multiply at some probe, alone or as a group, and the small ones that feed those.

    `signed` states can be negative. Times are tried up to a hundred times `time`.
    """
    random = np.random.default_rng(0)
    shape = (_PROBES, len(state))
    beyond = 10 ** (np.linspace(0, _DECADES, _PROBES)[:, None] * random.uniform(-1, 1, shape))
    probes = scales * random.uniform(np.where(signed, -1, 0), 1, shape) * beyond
    probes[::4] = state  # For a growth that comes with time alone.
    probes[:, small] = np.abs(state[small])
    moments = time * np.geomspace(1, 100, _PROBES)
    blocks = np.array(
        [
            equations.linearised(probe[None], values, moment, seldom=True)[1].dense()[0][np.ix_(small, small)]
            for probe, moment in zip(probes, moments, strict=True)
        ]
    )
    blocks = np.nan_to_num(blocks, posinf=1e100, neginf=-1e100)
    links = (np.abs(blocks) > 0).any(axis=0)
    count, groups = connected_components(scipy.sparse.csr_array(links), connection="strong")
    growing = np.zeros(len(groups), dtype=bool)
    for members in (groups == group for group in range(count)):
        rates = np.linalg.eigvals(blocks[:, members][:, :, members])
        least = _ROUNDING * np.abs(rates).max(axis=1) + _SLOWEST / moments[-1]
        growing[members] = (rates.real.max(axis=1) > least).any()
    while not np.array_equal(growing, feeding := growing | links[growing].any(axis=0)):
        growing = feeding
    regrowing = np.zeros_like(small)
    regrowing[small] = growing
    return regrowing
