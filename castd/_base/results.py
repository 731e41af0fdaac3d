"""What all results offer: plain data, a table, and a display in notebooks."""

import base64
import html
import io
import math
import os
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

import castd
from castd._base.display import number_text, printable
from castd._base.errors import CastdError
from castd._base.files import PathLike, check_writable
from castd._base.tables import write_csv

if TYPE_CHECKING:
    import pandas as pd

_MOST_ROWS = 120


class Result(ABC):
    """What every result offers. `print` shows what the command prints, and a notebook shows the plot and the table."""

    _notebook_columns: ClassVar[tuple[str, ...]] = ()  # All of the table's, unless some are named.

    @abstractmethod
    def _content(self) -> Mapping[str, Any]: ...

    @abstractmethod
    def _rows(self) -> list[dict[str, Any]]: ...

    @abstractmethod
    def _caption(self) -> str: ...

    def _header(self) -> Mapping[str, Any]:
        return {}

    def to_dict(self) -> dict[str, Any]:
        """The document that the command prints with --json.

        `castd` is the version. A result about one model also has `model`, `status`, `preset` and `changes`.
        """
        return {"castd": castd.__version__, **self._header(), **plain(self._content())}

    @property
    def table(self) -> "pd.DataFrame":
        """The main findings as a pandas DataFrame."""
        import pandas as pd

        return pd.DataFrame(self._rows())

    def write(self, path: PathLike) -> None:
        """Write the table as CSV."""
        write_csv(self.table, path)

    def _fields(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def __repr__(self) -> str:
        return f"<castd.{type(self).__name__}: {printable(textwrap.shorten(self._caption(), 200, placeholder=' ...'))}>"

    def _repr_html_(self) -> str:
        """The caption, the plot if there is one, and the table."""
        caption = f'<p style="white-space:pre-line">{html.escape(self._caption())}</p>'
        table = html_table(self._rows(), self._notebook_columns)
        # The classes keep MathJax from reading a dollar sign in a model's text as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{caption}{self._picture()}{table}</div>'

    def _picture(self) -> str:
        if not hasattr(self, "plot"):
            return ""
        buffer = io.BytesIO()
        try:
            figure = self.plot()
        except CastdError:
            return ""  # There is nothing to draw.
        figure.savefig(buffer, format="png", dpi=150)
        size = f'width="{figure.get_figwidth() * 90:.0f}" style="max-width:100%"'
        return f'<img alt="plot" {size} src="data:image/png;base64,{base64.b64encode(buffer.getvalue()).decode()}">'


def check_outputs(table: PathLike | None, plot: PathLike | None) -> None:
    """Refuse a bad path before the work, not after it."""
    if table is not None:
        check_writable(table)
    if plot is not None:
        from castd._base.figures import check_plot_path

        check_plot_path(plot)


def html_table(rows: Sequence[Mapping[str, Any]], columns: Sequence[str] = ()) -> str:
    """Columns that are empty throughout are left out, and so is the middle of a long table."""
    shown = [*rows[: _MOST_ROWS // 2], *rows[-_MOST_ROWS // 2 :]] if len(rows) > _MOST_ROWS else rows
    names = [
        name
        for name in columns or dict.fromkeys(name for row in shown for name in row)
        if any(_cell_text(row.get(name)) for row in shown)
    ]
    if not names:
        return ""

    def line(tag: str, values: Iterable[object]) -> str:
        cells = (f'<{tag} style="text-align:left">{html.escape(_cell_text(value))}</{tag}>' for value in values)
        return f"<tr>{''.join(cells)}</tr>"

    lines = [line("td", map(row.get, names)) for row in shown]
    if len(rows) > _MOST_ROWS:
        gap = f"{len(rows) - _MOST_ROWS:,} more rows; .table has them all"
        lines.insert(_MOST_ROWS // 2, f'<tr><td colspan="{len(names)}" style="text-align:center">{gap}</td></tr>')
    table = f"<thead>{line('th', names)}</thead><tbody>{''.join(lines)}</tbody>"
    return f'<table style="table-layout:auto;margin-left:0">{table}</table>'


def _cell_text(value: object) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, Mapping):
        return ", ".join(f"{name} = {_cell_text(item)}" for name, item in value.items())
    return number_text(value.tolist() if hasattr(value, "tolist") else value, 8)


def plain(value: Any) -> Any:
    """`value` in JSON's types. A complex number becomes [re, im]; one that is not finite, None."""
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, complex):
        return plain([value.real, value.imag])
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
