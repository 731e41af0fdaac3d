"""Write a model for COPASI, VCell, XPP or any SBML tool."""

from argparse import ArgumentParser, Namespace
from typing import Any

from castd._cli import options as shared


def add_arguments(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument(
        "--to",
        metavar="TARGET",
        help="sbml, antimony, omex, copasi, vcell, xpp or cellml; by default FILE's ending decides",
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        required=True,
        help="the file to write; for vcell, .xml gives SBML and .vcml VCML",
    )
    parser.add_argument("--until", metavar="T", help="the end time; the model's own duration by default")
    parser.add_argument("--points", metavar="N", help="the number of rows of the time course")
    parser.add_argument("--columns", metavar="A,B", help="what to report and plot")
    parser.add_argument("--level", metavar="LEVEL", help="for sbml: L3V2 (the default), L3V1 or L2V4")
    parser.add_argument("--all-presets", action="store_true", help="for omex: add a task for every preset")
    shared.add_allow_network(parser)
    shared.add_json(parser)
    lattice = parser.add_argument_group("a small lattice as one model, without its noise")
    lattice.add_argument("--shape", metavar="3x3", help="the number of cells along one, two or three axes")
    lattice.add_argument("--edges", metavar="KIND", help="closed (the default) or periodic")
    lattice.add_argument(
        "--couple", action="append", default=[], metavar="STATE=RATE", help="let a state diffuse; repeatable"
    )
    lattice.add_argument(
        "--init", action="append", default=[], metavar="NAME@ROW,COL=VALUE", help="a value in one cell; repeatable"
    )


def run(options: Namespace) -> int:
    from castd._exchange.exporting import export

    result = export(
        shared.chosen_model(options),
        options.output,
        to=options.to,
        until=options.until,
        points=options.points,
        columns=shared.names(options.columns),
        level=options.level,
        all_presets=options.all_presets,
        allow_network=options.allow_network,
        **_lattice(options),
    )
    shared.present(result, options)
    return 0


def _lattice(options: Namespace) -> dict[str, Any]:
    if options.shape is None and options.edges is None and not options.couple and not options.init:
        return {}
    from castd._lattice import notation

    return {
        "shape": None if options.shape is None else notation.parse_shape(options.shape),
        "edges": None if options.edges is None else notation.parse_edges(options.edges),
        "couple": notation.parse_couple(options.couple),
        "per_cell": notation.parse_init(options.init),
    }
