"""Run a time course and write it as CSV."""

import sys
from argparse import ArgumentParser, Namespace

import castd
from castd._base.results import plain
from castd._base.tables import write_csv
from castd._cli import options as shared


def add_arguments(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument("--until", metavar="T", help="the end time; the model's own duration by default")
    parser.add_argument("--points", metavar="N", help="the number of rows")
    parser.add_argument("--start", metavar="T", help="the time of the first row; earlier ones are run but not shown")
    parser.add_argument("--columns", metavar="A,B", help="species, parameters, compartments or reactions to report")
    parser.add_argument("--amounts", action="store_true", help="give species as amounts, not concentrations")
    parser.add_argument("--stochastic", action="store_true", help="fire reactions one by one; species must be counts")
    parser.add_argument(
        "--seed",
        metavar="N",
        help="for --stochastic, or a model that draws random numbers; drawn and reported by default",
    )
    parser.add_argument("-o", "--output", metavar="FILE.csv", help="write the table here, not to standard output")
    shared.add_json(parser)
    shared.add_plot(parser)


def run(options: Namespace) -> int:
    model = shared.chosen_model(options)
    columns = shared.names(options.columns)
    table = castd.simulate(
        model,
        until=options.until,
        points=options.points,
        start=options.start,
        columns=columns,
        amounts=options.amounts,
        stochastic=options.stochastic,
        seed=options.seed,
    )
    if "seed" in table.attrs and options.seed is None:
        print(f"castd: to repeat this run, add --seed {table.attrs['seed']}", file=sys.stderr)
    series = {str(name): table.iloc[:, position].to_numpy() for position, name in enumerate(table.columns)}
    if options.output is not None:
        write_csv(table, options.output)
    if options.json:
        shared.print_json(plain({**table.attrs, **series}))
    elif options.output is None and options.plot is None:
        write_csv(table, None)
    if options.plot is not None:
        from castd._simulation.plot import plot_time_course

        plot_time_course(model, series.pop("time"), series, options.plot, options.amounts)
    return 0
