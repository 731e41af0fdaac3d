"""How far rounding can move the rates: a running error bound, carried through every operation.

The method is Wilkinson's; see Higham, Accuracy and Stability of Numerical Algorithms (2002), section 3.3,
doi:10.1137/1.9780898718027.
"""

import casadi as ca
import numpy as np

from castd._base.arrays import Flags, Floats
from castd._equations.equations import Equations
from castd._equations.tape import OPERATIONS, STEPS, Numbers, evaluated, output_positions, reading

# The relative error of one operation, with room for the mathematical library's.
OPERATION_ERROR = 2 * np.finfo(float).eps
# That of a state. Newton's method in doubles ends within a few last digits of a root, and this allows for 8.
STATE_ERROR = 8 * np.finfo(float).eps
# A quantity is swallowed if it has less than this share in a result. It is far above what the bound can hide.
SWALLOWED = 1e-10
# An angle that is less certain than this, in radians, is too large to have a sine.
_VAGUEST_ANGLE = 1e-3

_SUMS = (ca.OP_ADD, ca.OP_SUB)
_POWERS = (ca.OP_POW, ca.OP_CONSTPOW)
_COPIES = (ca.OP_NEG, ca.OP_FABS, ca.OP_ASSIGN, ca.OP_OUTPUT, ca.OP_COPYSIGN)
_PRODUCTS = (ca.OP_MUL, ca.OP_DIV, ca.OP_SQ, ca.OP_INV, ca.OP_TWICE, ca.OP_SQRT, *_POWERS)


class Rounding:
    """The rates at one state or at a stack of states, and for each a radius within which the exact rate lies.

    The radius covers the last digits of the state too. It is not finite if a pole is that near. A condition counts as
    it comes out at the state itself, so a rate that jumps across zero is not near zero.
    """

    def __init__(self, equations: Equations, states: Floats, values: Floats, time: float = 0.0) -> None:
        self._tape, self._states = equations.tape, range(1, 1 + states.shape[-1])
        self._values = evaluated(self._tape, [np.float64(time), *states.T, *values.T])
        self._radii: list[Numbers] = []
        with np.errstate(all="ignore"):
            for (code, arguments, detail), value in zip(self._tape, self._values, strict=True):
                if arguments:
                    self._radii.append(self._radius(code, arguments, value))
                else:
                    is_state = code == ca.OP_INPUT and detail in self._states
                    self._radii.append(STATE_ERROR * abs(value) if is_state else 0.0)
        positions = output_positions(self._tape)
        self.rates, self.radii = np.empty((2, *states.shape[:-1], len(positions)))
        for row, position in enumerate(positions):
            self.rates[..., row], self.radii[..., row] = self._values[position], self._radii[position]

    def _radius(self, code: int, arguments: tuple[int, ...], value: Numbers) -> Numbers:
        first, last = self._values[arguments[0]], self._values[arguments[-1]]
        first_radius, last_radius = self._radii[arguments[0]], self._radii[arguments[-1]]
        if code in _COPIES:
            return first_radius
        own = OPERATION_ERROR * abs(value)
        if code in _SUMS:
            return own + first_radius + last_radius
        if code in (ca.OP_MUL, ca.OP_SQ):
            return own + abs(first) * last_radius + (abs(last) + last_radius) * first_radius
        if code in (ca.OP_DIV, ca.OP_INV):
            spread = (first_radius if code == ca.OP_DIV else 0.0) + abs(value) * last_radius
            # A steep sigmoid overflows in its denominator, and is 0 all the same.
            return np.where(np.isinf(last), 0.0, own + spread / np.maximum(abs(last) - 2 * last_radius, 0.0))[()]
        if code in STEPS:
            return 0.0
        if code == ca.OP_IF_ELSE_ZERO:
            return np.where(first != 0, last_radius, 0.0)[()]
        if code == ca.OP_FMOD:
            return first_radius + abs(first / last) * last_radius
        if code in (ca.OP_SIN, ca.OP_COS):
            return np.where(first_radius < _VAGUEST_ANGLE, own + first_radius, np.inf)[()]
        # Any other function is taken at the ends of its arguments' ranges. One outside its domain is passed over.
        spread, operands = 0.0, [self._values[argument] for argument in arguments]
        for place, argument in enumerate(arguments):
            for shift in (-self._radii[argument], self._radii[argument]):
                moved = [*operands[:place], operands[place] + shift, *operands[place + 1 :]]
                spread = np.fmax(spread, abs(OPERATIONS[code](*moved) - value))
        near_pole = np.isfinite(first) & ~np.isfinite(first_radius + last_radius)
        if code == ca.OP_TAN:
            near_pole |= 2 * abs(value) * first_radius > 1
        elif code in _POWERS:
            near_pole |= (last < 0) & (2 * first_radius > abs(first))
        return np.where(near_pole, np.inf, own + spread)[()]

    def swallowing(self) -> Flags:
        """For one state: whether each rate has lost a quantity on the way, in a sum, a saturation or an underflow."""
        lost: list[bool] = []
        with np.errstate(all="ignore"):
            for position, varies in enumerate(reading(self._tape, self._states)):
                lost.append(bool(varies and self._tape[position][1] and self._loses(position, lost)))
        return np.array([lost[position] for position in output_positions(self._tape)])

    def _loses(self, position: int, lost: list[bool]) -> bool:
        (code, arguments, _), value = self._tape[position], self._values[position]
        operands = [self._values[argument] for argument in arguments]
        # An operand that is itself only rounding, as where two equal numbers cancel, is nothing to lose.
        real = [abs(self._values[argument]) > self._radii[argument] for argument in arguments]
        inherited = [lost[argument] for argument in arguments]
        if code in STEPS:
            return False
        if code == ca.OP_IF_ELSE_ZERO:
            return bool(operands[0] and inherited[1])
        if code in (ca.OP_FMIN, ca.OP_FMAX):
            return inherited[0 if value == operands[0] else 1]
        if code in _PRODUCTS and any(not operand and not was for operand, was in zip(operands, inherited, strict=True)):
            return False  # An exact zero stays one, whatever it is multiplied by.
        if any(inherited):
            return True
        if code in _SUMS:
            reach = max(SWALLOWED * abs(value), self._radii[position])
            return bool(np.isfinite(value)) and any(
                is_real and abs(operand) < reach for is_real, operand in zip(real, operands, strict=True)
            )
        if code in _COPIES:
            return False
        if not value or not np.isfinite(value):
            return all(real) and code in (*_PRODUCTS, ca.OP_EXP)
        # The factor is no round one, so that a periodic function does not come out the same by chance.
        moved = OPERATIONS[code](1.37 * operands[0], *operands[1:])
        return code not in _PRODUCTS and real[0] and bool(abs(moved - value) < SWALLOWED * abs(value))
