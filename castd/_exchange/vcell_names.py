"""The ids that VCell reserves, or makes up itself from those of a model. It misreads some without a word."""

import re

from castd._sbml.structure import Structure

_FIXED = {"t", "x", "y", "z", "KMOLE", "K_GHK", "K_millivolts_per_volt"}
_FIXED |= {"_F_", "_F_nmol_", "_K_GHK_", "_N_pmol_", "_PI_", "_R_", "_T_"}
# Every rate law, membrane and event has parameters of these names, which hide the model's own.
_IN_RATE_LAWS = {"J", "LumpedJ"}
_ON_MEMBRANES = {"I", "LumpedI", "netValence"}
_IN_EVENTS = {"delay", "triggerFunction"}


def free_ids(structure: Structure, has_membranes: bool) -> dict[str, str]:
    """Another id for each that VCell would not take as it is."""
    compartments = [name for name, entry in structure.symbols.items() if entry.kind == "compartment"]
    reactions = [reaction.id for reaction in structure.reactions]
    taken = _FIXED | (_IN_RATE_LAWS if reactions else set()) | (_IN_EVENTS if structure.events else set())
    taken |= _ON_MEMBRANES if has_membranes else set()
    taken |= {f"{kind}_{name}" for kind in ("Size", "Voltage") for name in compartments}
    taken |= {f"KFlux_{first}_{second}" for first in compartments for second in compartments}
    taken |= {f"LumpedJ_{name}" for name in reactions}
    taken |= {f"{name}_rate" for name in structure.rate_rules}
    taken |= {f"{name}_protocol_init" for name in structure.moving}

    free = {name: f"{name}_" for name in (*compartments, *reactions) if name in _FIXED}
    for name, entry in structure.symbols.items():
        if entry.kind == "compartment":
            continue
        # It takes every parameter that starts so for a membrane's potential.
        if name.startswith("Voltage") and (entry.kind != "species" or name in taken):
            free[name] = f"v{name[1:]}"
        elif _is_initial_value(structure, name):
            free[name] = name.replace("_init_", "_initial_")
        elif name in taken or (entry.kind == "species" and name.lower() == "time"):
            free[name] = f"{name}_"
    return free


def _is_initial_value(structure: Structure, name: str) -> bool:
    """Such as A_init_umol_l_1, whose end depends on the units."""
    stems = (name[: match.start()] for match in re.finditer("_init_(?=.)", name))
    return any(stem in structure.symbols and structure.symbols[stem].kind == "species" for stem in stems)
