"""Find the equilibria, stable or not, with their eigenvalues."""

from argparse import ArgumentParser, Namespace

import castd
from castd._cli import options as shared


def add_arguments(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument("--negative", action="store_true", help="also list equilibria with negative concentrations")
    shared.add_json(parser)
    shared.add_plot(parser)


def run(options: Namespace) -> int:
    model = shared.chosen_model(options)
    shared.present(castd.steady(model, negative=options.negative, progress=True), options)
    return 0
