"""Tell the long-run regime: rest, periodic, mixed-mode, chaotic and so on."""

from argparse import ArgumentParser, Namespace

import castd
from castd._cli import options as shared


def add_arguments(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument("--variable", metavar="NAME", help="whose peaks and range to report; the first by default")
    shared.add_json(parser)
    shared.add_plot(parser)


def run(options: Namespace) -> int:
    model = shared.chosen_model(options)
    shared.present(castd.classify(model, variable=options.variable, progress=True), options)
    return 0
