"""The units of an SBML model, in CellML."""

import math
import re
from typing import Any

import libsbml

from castd._exchange.draft import Draft
from castd._sbml.document import unused_id

# The kind, the power of ten, the exponent and the multiplier, as CellML means them: multiplier * (10^p kind)^exponent.
_Part = tuple[str, int, float, float]
_NUMBERS = ("item", "avogadro")  # CellML has no such units.
_PREFIXES = {-15: "femto", -12: "pico", -9: "nano", -6: "micro", -3: "milli", -2: "centi", 3: "kilo", 0: ""}


class UnitTable:
    """Made before the model is rewritten. What declares no unit, or was added since, is dimensionless."""

    def __init__(self, draft: Draft) -> None:
        model = self._model = draft.sbml
        self._draft = draft
        by_dimension = {
            3: model.getVolumeUnits(),
            2: model.getAreaUnits(),
            1: model.getLengthUnits(),
            0: "dimensionless",
        }
        sizes = {
            entry.getId(): entry.getUnits() or by_dimension.get(entry.getSpatialDimensionsAsDouble(), "")
            for entry in model.getListOfCompartments()
        }
        quotients = {"time": (model.getTimeUnits(), "dimensionless")}
        quotients |= {name: (unit, "dimensionless") for name, unit in sizes.items()}
        quotients |= {entry.getId(): (entry.getUnits(), "dimensionless") for entry in model.getListOfParameters()}
        for entry in model.getListOfSpecies():
            quotients[entry.getId()] = (
                entry.getSubstanceUnits() or model.getSubstanceUnits(),
                sizes[entry.getCompartment()],
            )
        for entry in model.getListOfReactions():
            quotients[entry.getId()] = model.getExtentUnits(), model.getTimeUnits()
        self._parts = {
            name: (*self._read(above, 1), *self._read(below, -1)) if above and below else ()
            for name, (above, below) in quotients.items()
        }
        self._names: dict[tuple[_Part, ...], str] = {}
        self._taken: set[str] = set()

    def _read(self, name: str, sign: int) -> list[_Part]:
        definition: Any = self._model.getUnitDefinition(name)
        if definition is None:
            known = libsbml.UnitKind_forName(name) != libsbml.UNIT_KIND_INVALID
            return [(name, 0, sign, 1.0)] if known and name not in ("dimensionless", *_NUMBERS) else []
        parts = []
        for unit in definition.getListOfUnits():
            kind, exponent = libsbml.UnitKind_toString(unit.getKind()), sign * unit.getExponentAsDouble()
            decades = math.log10(unit.getMultiplier()) + unit.getScale() if unit.getMultiplier() > 0 else math.nan
            if not abs(decades * exponent) < 300:
                return []
            whole = abs(decades - round(decades)) < 1e-12
            size = (
                (round(decades), exponent, 1.0) if whole else (0, exponent, float(f"{10 ** (decades * exponent):.14g}"))
            )
            parts.append(("dimensionless" if kind in _NUMBERS else kind, *size))
        return [part for part in parts if (part[0], part[1], part[3]) != ("dimensionless", 0, 1)]

    def of(self, name: str) -> str:
        original = next((old for old, new in self._draft.renamed.items() if new == name), name)
        if not (parts := self._parts.get(original)):
            return "dimensionless"
        if len(parts) == 1 and parts[0][1:] == (0, 1, 1):
            return parts[0][0]
        if parts not in self._names:
            self._names[parts] = unused_id(
                "_".join(map(_word, sorted(parts, key=lambda part: part[2] < 0))), self._taken
            )
        return self._names[parts]

    def lines(self) -> list[str]:
        """The definitions of those that were asked for."""
        return [f'<units name="{name}">{"".join(map(_element, parts))}</units>' for parts, name in self._names.items()]


def _word(part: _Part) -> str:
    kind, scale, exponent, multiplier = part
    size = _PREFIXES.get(scale, "scaled_") if multiplier == 1 else "scaled_"
    power = re.sub(r"\W", "_", f"{abs(exponent):g}") if abs(exponent) != 1 else ""
    return f"{'per_' * (exponent < 0)}{size}{kind}{power}"


def _element(part: _Part) -> str:
    kind, scale, exponent, multiplier = part
    given = [f' prefix="{_PREFIXES.get(scale, scale)}"' * bool(scale), f' exponent="{exponent:.15g}"' * (exponent != 1)]
    given.append(f' multiplier="{multiplier!r}"' * (multiplier != 1))
    return f'<unit units="{kind}"{"".join(given)}/>'
