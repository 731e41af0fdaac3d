"""SBML units as people write them: µM/s."""

import math
from typing import Any

import libsbml

_SYMBOLS = {
    "mole": "mol",
    "litre": "l",
    "liter": "l",
    "metre": "m",
    "meter": "m",
    "second": "s",
    "volt": "V",
    "ampere": "A",
    "farad": "F",
    "siemens": "S",
    "gram": "g",
    "kilogram": "kg",
    "kelvin": "K",
    "joule": "J",
    "coulomb": "C",
    "hertz": "Hz",
}
_PREFIXES = {-15: "f", -12: "p", -9: "n", -6: "µ", -3: "m", -2: "c", 0: "", 3: "k"}
_DURATIONS = {60: "min", 3600: "h", 86400: "d"}


def time_unit(model: Any) -> str:
    name = model.getTimeUnits()
    return unit_text(model.getUnitDefinition(name)) or _SYMBOLS.get(name, "")


def concentration_unit(species: Any, model: Any) -> str:
    """The unit in which castd reports a species, whatever its id means in formulas."""
    definition = species.getDerivedUnitDefinition()
    compartment = model.getCompartment(species.getCompartment())
    if definition is None or compartment is None:
        return ""
    return unit_text(definition, compartment.getDerivedUnitDefinition() if species.getHasOnlySubstanceUnits() else None)


def unit_text(definition: Any, divisor: Any = None) -> str:
    """Empty when the unit is not declared or is dimensionless."""
    exponents: dict[str, float] = {}
    decades: dict[str, float] = {}
    for part, sign in ((definition, 1), (divisor, -1)):
        for index in range(part.getNumUnits() if part is not None else 0):
            unit = part.getUnit(index)
            kind = libsbml.UnitKind_toString(unit.getKind())
            name, exponent = _SYMBOLS.get(kind, kind), sign * unit.getExponentAsDouble()
            if not (unit.getMultiplier() > 0 and math.isfinite(exponent)):
                return ""
            exponents[name] = exponents.get(name, 0) + exponent
            decades[name] = decades.get(name, 0) + exponent * (unit.getScale() + math.log10(unit.getMultiplier()))
    if exponents.get("mol") and exponents["mol"] == -exponents.get("l", 0):
        exponents = {"M": exponents.pop("mol")} | {name: power for name, power in exponents.items() if name != "l"}
        decades["M"] = decades.pop("mol") + decades.pop("l")
    exponents = {name: power for name, power in exponents.items() if power and name != "dimensionless"}
    # A scale that belongs to no remaining unit goes to the first one.
    spare = sum(size for name, size in decades.items() if name not in exponents)
    above: list[str] = []
    below: list[str] = []
    for name, power in exponents.items():
        text = _scaled(name, (decades[name] + spare) / power) + (f"^{abs(power):g}" if abs(power) != 1 else "")
        (above if power > 0 else below).append(text)
        spare = 0
    if not below:
        return " ".join(above)
    return f"{' '.join(above) or '1'}/{below[0] if len(below) == 1 else '(' + ' '.join(below) + ')'}"


def _scaled(name: str, decades: float) -> str:
    if abs(decades - round(decades)) < 1e-6 and round(decades) in _PREFIXES:
        return _PREFIXES[round(decades)] + name
    size = 10 ** min(decades, 300)
    if name == "s" and round(size, 3) in _DURATIONS:
        return _DURATIONS[round(size)]
    return f"({size:g} {name})"
