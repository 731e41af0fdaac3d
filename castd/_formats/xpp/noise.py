"""`wiener` terms as the white noise of a lattice, where the two are the same."""

from collections.abc import Mapping, Sequence

from castd._formats.xpp.builtin import ONE, negative, operation, total
from castd._formats.xpp.rules import Rules
from castd._formats.xpp.scope import Scope
from castd._sbml.expression import Expression, apply, fold, number

# The factor of each wiener in a formula. None if the formula is not linear in them.
Factors = Mapping[str, Expression] | None


def amplitudes(scope: Scope, rules: Rules) -> dict[str, Expression] | None:
    """For each noisy state, what multiplies dW. None unless those are constant and no two states share a wiener."""
    entries = scope.names.by_id
    known: dict[str, Factors] = {name: {name: ONE} for name, entry in entries.items() if entry.kind == "wiener"}

    def combine(node: Expression, parts: Sequence[Factors]) -> Factors:
        if node.operator == "symbol":
            return known.get(node.name, {})
        linear = [part for part in parts if part is not None]
        if len(linear) < len(parts):
            return None
        return _factors(node, linear) if any(linear) else {}

    for name, formula in rules.expanded.items():
        known[name] = fold(formula, combine)
    found, taken = {}, set[str]()
    for name, rate in rules.expanded_rates.items():
        factors = fold(rate, combine)
        if factors is None or not taken.isdisjoint(factors):
            return None
        if any(scope.constant(factor, entries[name].line) is None for factor in factors.values()):
            return None
        taken.update(factors)
        if len(factors) == 1:
            found[name] = apply("abs", *factors.values())
        elif factors:
            squares = [operation("^", factor, number(2)) for factor in factors.values()]
            found[name] = apply("root", number(2), total(squares))
    return found


def _factors(node: Expression, parts: Sequence[Mapping[str, Expression]]) -> Factors:
    if node.operator in ("plus", "minus"):
        terms: dict[str, list[Expression]] = {}
        for place, part in enumerate(parts):
            is_taken_away = node.operator == "minus" and place == len(parts) - 1
            for name, factor in part.items():
                terms.setdefault(name, []).append(negative(factor) if is_taken_away else factor)
        return {name: total(factors) for name, factors in terms.items()}
    if node.operator == "times" and not all(parts):
        noisy, other = (parts[0], node.arguments[1]) if parts[0] else (parts[1], node.arguments[0])
        return {name: other if factor is ONE else operation("*", factor, other) for name, factor in noisy.items()}
    if node.operator == "divide" and not parts[1]:
        return {name: operation("/", factor, node.arguments[1]) for name, factor in parts[0].items()}
    return None
