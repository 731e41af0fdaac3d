"""Run a time course and write it as CSV."""

from dataclasses import replace
from typing import Any

import castd
from castd._base.results import plain
from castd._base.tables import write_csv
from castd._cli import flags
from castd._cli.flags import Flag
from castd._cli.showing import print_json, say

FLAGS = (
    *flags.MODEL,
    flags.UNTIL,
    flags.POINTS,
    flags.START,
    replace(flags.COLUMNS, help="species, parameters, compartments or reactions to report"),
    Flag("--amounts", "", "give species as amounts, not concentrations"),
    Flag("--stochastic", "", "fire reactions one by one; species must be counts"),
    flags.SEED,
    flags.number(
        "--relative-tolerance", "SHARE", "the solver's error in one step, relative to a state; 1e-10 by default"
    ),
    flags.number("--absolute-tolerance", "VALUE", "the same for values near 0; 1e-14 by default"),
    flags.output("FILE.csv", "write the table here, not to standard output"),
    flags.JSON,
    flags.PLOT,
)


def run(model: str, json: bool = False, **keywords: Any) -> int:
    table = castd.simulate(model, **keywords)
    if "seed" in table.attrs and "seed" not in keywords:
        say(f"to repeat this run, add --seed {table.attrs['seed']}")
    if json:
        # A model may well have a variable called "status". It keeps the name.
        header = {**table.attrs, "columns": list(table.columns)}
        header = {f"({key})" if key in table.columns else key: value for key, value in header.items()}
        print_json(plain(header | {name: table[name].to_numpy() for name in table.columns}))
    elif not keywords.keys() & {"output", "plot"}:
        write_csv(table, None)
    return 0
