"""Map a model's behaviour over a grid of parameter values, or run an ensemble of lattices."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from typing import Any

from castd._base.display import printable
from castd._base.errors import CastdError, ComputationError, InputError, finite_number, whole_number
from castd._base.files import check_writable
from castd._base.tables import write_csv
from castd._cli import options as shared
from castd._lattice import notation

_FORM = "P=LO:HI:N, P=LO:HI:N:log or P=A,B,C"
_LATTICE: dict[str, tuple[str, Callable[[Any], Any] | None]] = {
    "shape": ("30x30", notation.parse_shape),
    "edges": ("KIND", notation.parse_edges),
    "couple": ("STATE=RATE", notation.parse_couple),
    "kicks": ("STATE:RATE:MAX", notation.parse_kicks),
    "noise": ("STATE=AMPLITUDE", notation.parse_noise),
    "init": ("NAME@ROW,COL=VALUE", notation.parse_init),
    "until": ("T", None),
    "start": ("T", None),
    "every": ("S", None),
    "dt": ("S", None),
    "tolerance": ("SHARE", None),
    "threshold": ("VALUE", None),
}


def add_arguments(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument(
        "--vary",
        action="append",
        default=[],
        metavar="P=LO:HI:N",
        help="N values from LO to HI; add :log for equal ratios, or list them as P=A,B,C; repeatable",
    )
    parser.add_argument("--variable", metavar="NAME", help="whose peaks and range to record; the first by default")
    parser.add_argument(
        "--sweep", action="store_true", help="go up the first range and down, each point starting where the last ended"
    )
    parser.add_argument(
        "--most-peaks",
        metavar="N",
        help="for a quick orbit diagram: stop after N peaks, such as 400, and leave chaos undecided",
    )
    parser.add_argument("--jobs", metavar="N", help="how many processes; one for each core, up to 8, by default")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler instead")
    parser.add_argument("--timeout", metavar="SECONDS", help="when to give a point up; 600 by default")
    parser.add_argument(
        "-o", "--output", metavar="FILE.csv", help="write the table here; if interrupted, the same command resumes"
    )
    parser.add_argument("--peaks", metavar="FILE.csv", help="write the orbit diagram here, a row for each maximum")
    parser.add_argument("--checkpoint", metavar="FILE", help="keep each finished point here, and resume from it")
    shared.add_json(parser)
    shared.add_plot(parser)
    parser.add_argument("--colour", metavar="COLUMN", default="regime", help="what a map shows, such as period or max")
    group = parser.add_argument_group("ensembles of lattices", "The other options are those of `castd lattice`.")
    group.add_argument("--seeds", metavar="N|FIRST:LAST", help="run a lattice for each seed; N means 0 to N - 1")
    for name, (form, _) in _LATTICE.items():
        group.add_argument(f"--{name}", metavar=form, action="append" if set(form) & set("=:") else "store")


def run(options: Namespace) -> int:
    ranges, seeds = _ranges(options.vary), _seeds(options.seeds)
    lattice = {
        "per_cell" if name == "init" else name: read(given) if read else finite_number(given, f"--{name}")
        for name, (_, read) in _LATTICE.items()
        if (given := getattr(options, name)) is not None
    }
    if options.peaks is not None:
        check_writable(options.peaks)
        if seeds is not None:
            raise InputError("An ensemble of lattices has no orbit diagram. Leave out --peaks.")
    model = shared.chosen_model(options)
    from castd._scans.grid import checked_grid
    from castd._scans.jobs import LatticeJob, RegimeJob
    from castd._scans.pools import TIMEOUT
    from castd._scans.scanning import scan

    if options.plot is not None:
        from castd._scans.plots import check_drawable

        columns = (RegimeJob if seeds is None else LatticeJob).columns
        check_drawable(checked_grid(model, ranges, options.sweep, seeds), columns, options.colour)
    passed = {
        name: getattr(options, name)
        for name in ("variable", "sweep", "most_peaks", "jobs", "scheduler", "output", "checkpoint")
    }
    timeout = TIMEOUT if options.timeout is None else options.timeout
    with shared.printing_notes(KeyboardInterrupt, CastdError):
        result = scan(model, ranges, seeds=seeds, lattice=lattice, timeout=timeout, progress=True, **passed)
    if options.peaks is not None:
        write_csv(result.peak_table, options.peaks)
    if options.plot is not None:
        result.plot(options.plot, colour=options.colour)
    summarised = not options.json and (options.output or options.plot or options.peaks)
    if summarised:
        print(printable(str(result)))
    elif options.json:
        shared.print_json(result.to_dict())
    else:
        write_csv(result.table, None)
        for note in result.notes:
            print(printable(f"castd: {note}"), file=sys.stderr)
    if result.failures and not summarised:
        print(printable(f"castd: {result._failure_text()}"), file=sys.stderr)
    if len(result.failures) == result._grid.size:
        raise ComputationError("No point of the scan succeeded.")
    return 0


def _ranges(texts: Sequence[str]) -> dict[str, Any]:
    def fits(parts: list[str]) -> bool:
        return (len(parts) == 1 and "," in parts[0]) or len(parts) == 3 or parts[3:] == ["log"]

    given = shared.ranges(texts, "--vary", _FORM, fits)
    return {name: parts[0].split(",") if len(parts) == 1 else tuple(parts) for name, parts in given.items()}


def _seeds(text: str | None) -> int | range | None:
    if text is None:
        return None
    if ":" not in text:
        return whole_number(text, "--seeds", 1)
    first, last = (whole_number(end, "Each end of --seeds", 0) for end in text.split(":", 1))
    return range(first, last + 1)
