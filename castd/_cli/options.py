"""The options and the output that commands share."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from castd._base.display import printable
from castd._base.errors import InputError, finite_number
from castd._base.files import check_writable

if TYPE_CHECKING:
    from castd._base.results import Result
    from castd._models.loaded import LoadedModel


def add_model(parser: ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help="a catalogue id, a model folder, or a model file")
    add_changes(parser)
    parser.add_argument("--task", metavar="NAME", help="the task or model to take from an OMEX archive with several")


def add_changes(parser: ArgumentParser) -> None:
    parser.add_argument("--preset", metavar="NAME", help="use a named set of values; `castd show MODEL` lists them")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="change a parameter or an initial value; repeatable",
    )


def add_allow_network(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--allow-network",
        action="store_true",
        help="run libvcell even where castd cannot cut it off from the network; it may send the model to a validator",
    )


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON document and nothing else")


def add_plot(parser: ArgumentParser) -> None:
    parser.add_argument("--plot", metavar="FILE", help="draw the result to a .png, .pdf or .svg file")


def assignment(text: str, flag: str, form: str) -> tuple[str, str]:
    """The two sides of NAME=..., where `form` shows what was expected."""
    name, sign, value = (part.strip() for part in text.partition("="))
    if not (name and sign):
        raise InputError(f"{flag} takes {form}, not {text!r}.")
    return name, value


def ranges(texts: Sequence[str], flag: str, form: str, fits: Callable[[list[str]], bool]) -> dict[str, list[str]]:
    """For each NAME=A:B:..., the parts between the colons. `fits` says whether they have the `form`."""
    found = {}
    for text in texts:
        name, given = assignment(text, flag, form)
        parts = [part.strip() for part in given.split(":")]
        if not fits(parts):
            raise InputError(f"{flag} takes {form}, not {text!r}.")
        if name in found:
            raise InputError(f"{flag} names {name} twice. Give different parameters.")
        found[name] = parts
    return found


def names(text: str | None) -> list[str] | None:
    """The list in A,B, if it was given."""
    return None if text is None else text.replace(",", " ").split()


def changes(settings: Sequence[str]) -> dict[str, float]:
    pairs = (assignment(text, "--set", "NAME=VALUE") for text in settings)
    return {name: finite_number(value, f"--set {name}") for name, value in pairs}


def check_outputs(options: Namespace) -> None:
    """Refuse a bad output path before the work, not after it."""
    if getattr(options, "output", None) is not None:
        check_writable(options.output)
    if getattr(options, "plot", None) is not None:
        from castd._base.figures import check_plot_path

        check_plot_path(options.plot)


def chosen_model(options: Namespace) -> "LoadedModel":
    values = changes(options.set)
    check_outputs(options)
    from castd._models.loading import resolve_model

    return resolve_model(options.model, preset=options.preset, task=getattr(options, "task", None)).with_values(values)


@contextmanager
def printing_notes(*kinds: type[BaseException]) -> Iterator[None]:
    """A long run adds notes to what stops it, such as where its results so far are kept."""
    try:
        yield
    except kinds as error:
        for note in getattr(error, "__notes__", ()):
            print(printable(f"castd: {note}"), file=sys.stderr)
        raise


def print_json(document: Any) -> None:
    print(json.dumps(document, allow_nan=False))


def present(result: "Result", options: Namespace) -> None:
    if options.json:
        print_json(result.to_dict())
    else:
        print(printable(str(result)))
    if getattr(options, "plot", None) is not None:
        result.plot(options.plot)  # type: ignore[attr-defined]
