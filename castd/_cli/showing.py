"""What commands print and write."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from castd._base.display import printable
from castd._base.results import Result, check_outputs


def say(text: str) -> None:
    print(printable(f"castd: {text}"), file=sys.stderr)


@contextmanager
def printing_notes(*kinds: type[BaseException]) -> Iterator[None]:
    """A long run adds notes to what stops it, such as where its results so far are kept."""
    try:
        yield
    except kinds as error:
        for note in getattr(error, "__notes__", ()):
            say(note)
        raise


def print_json(document: Any) -> None:
    print(json.dumps(document, allow_nan=False))


def show(result: Result, as_json: bool) -> None:
    if as_json:
        print_json(result.to_dict())
    else:
        print(printable(str(result)))


def present(
    verb: Callable[..., Any],
    /,
    *arguments: Any,
    json: bool = False,
    plot: str | None = None,
    output: str | None = None,
    **keywords: Any,
) -> int:
    """Call `verb`; write, print and draw its result; and give the exit status."""
    check_outputs(output, plot)
    result = verb(*arguments, **keywords)
    if output is not None:
        result.write(output)
    show(result, json)
    if plot is not None:
        result.plot(plot)
    return 0 if getattr(result, "ok", True) else 1
