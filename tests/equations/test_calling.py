"""Kernels give the same results whichever of Numba's private parts is missing or broken."""

import os
import subprocess
import sys
from importlib import import_module
from typing import NamedTuple

import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from castd._base.arrays import Floats
from castd._base.workers import completed
from castd._equations import calling, shortcuts
from castd._equations.calling import Kernel, Matrix, Part, Stack, subroutine


class Pair(NamedTuple):
    above: Floats
    below: Matrix


@subroutine
def quotient(pair: Pair, row: int) -> float:
    return pair.above[row] / pair.below[row][1]


def quotients(pair: Pair) -> tuple[float, float]:
    return quotient(pair, 0), quotient(pair, 1)


def made_anew():
    """A kernel, a part and a subroutine, as another process would meet them. The second divisor is 0."""
    part = Part(quotients)
    caller = part.caller

    def outer(address: int, pair: Pair) -> float:
        first, second = caller(address, (pair,))
        return first + quotient(pair, 0) + 1 / second

    pair = Pair(np.array([3.0, 1.0]), np.array([[9.0, 2.0], [9.0, 0.0]]))
    assert Kernel(outer)(part.prepare(), pair) == 3
    return part


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return tmp_path


def test_with_this_numba_the_shortcuts_work_and_the_code_is_kept(folder, monkeypatch):
    def refuse(*_):
        pytest.fail("a shortcut failed")

    def included(*arguments, call=shortcuts.call_included):
        try:
            return call(*arguments)
        except Exception:
            refuse()

    monkeypatch.setattr(shortcuts, "call_included", included)
    for kind in (Kernel, Part):
        monkeypatch.setattr(kind, "_plainly", refuse)
    assert not made_anew()._code.stats.cache_hits
    assert made_anew()._code.stats.cache_hits
    # As after a change to a subroutine.
    monkeypatch.setattr(shortcuts, "_stamp", lambda _: [0])
    assert not made_anew()._code.stats.cache_hits


def broken(*_, **__):
    raise TypeError("This takes other arguments now.")


@pytest.mark.parametrize(
    ("place", "name", "change"),
    [
        ("caching", "FunctionCache", None),
        ("caching", "IndexDataCacheFile", None),
        ("caching.Cache", "__init__", broken),
        ("caching.Cache", "load_overload", broken),
        ("caching.Cache", "load_overload", lambda *_: "something else"),
        ("caching.Cache", "save_overload", broken),
        ("caching.CacheImpl", "filename_base", None),
        ("caching.IndexDataCacheFile", "_save_data", None),
        ("caching.IndexDataCacheFile", "_load_data", None),
        ("caching.IndexDataCacheFile", "_load_index", None),
        ("caching.IndexDataCacheFile", "_dump", broken),
        ("codegen", "CPUCodeLibrary", None),
    ],
)
def test_a_change_within_numba_only_costs_time(folder, monkeypatch, place, name, change):
    module, _, kind = place.partition(".")
    owner = import_module(f"numba.core.{module}")
    owner = getattr(owner, kind) if kind else owner
    monkeypatch.setattr(owner, name, change) if change else monkeypatch.delattr(owner, name)
    assert made_anew().prepare() > 0


@pytest.mark.parametrize("name", ["call_included", "compile_quickly", "address_of"])
def test_each_shortcut_has_a_plain_way(folder, monkeypatch, name):
    monkeypatch.setattr(shortcuts, name, broken)
    assert made_anew().prepare() > 0


@Kernel
def reverse_axes(given: Stack, turned: Stack) -> None:
    for i in range(len(given)):
        for j in range(given.shape[1]):
            row = given[i, j]
            for k in range(len(row)):
                turned[k][j, i] = row[k]


@settings(deadline=None)
@given(st.tuples(*[st.integers(0, 5)] * 3))
def test_views_index_as_numpy_does(shape):
    given, turned = np.arange(np.prod(shape), dtype=float).reshape(shape), np.zeros(shape[::-1])
    reverse_axes(given, turned)
    assert np.array_equal(turned, given.T)


def test_an_array_with_gaps_is_refused():
    with pytest.raises(TypeError, match="contiguous"):
        reverse_axes(np.zeros((2, 2, 4))[..., ::2], np.zeros((2, 2, 2)))


def test_a_worker_knows_that_it_is_one():
    assert not calling._is_worker()
    assert [result for _, result in completed(calling._is_worker, [(), ()], 2)] == [True, True]


def classified(folder, preamble="", **streams):
    command = "from castd._cli.main import main; main(['classify', 'zuo2020', '--json'])"
    return subprocess.run(
        [sys.executable, "-c", f"{preamble}\n{command}"],
        env=os.environ | {"NUMBA_CACHE_DIR": str(folder)},
        stdout=subprocess.PIPE,
        check=True,
        timeout=600,
        **streams,
    ).stdout


@pytest.mark.slow
def test_a_terminal_is_told_once_and_the_plain_way_gives_the_same_digits(tmp_path):
    def on_terminal(*arguments):
        screen, terminal = os.openpty()
        with os.fdopen(screen, "rb", buffering=0) as shown, os.fdopen(terminal, "wb", buffering=0) as stream:
            output = classified(*arguments, stderr=stream)
            stream.write(b"the end")
            return output, shown.read(100_000).count(b"castd: compiling")

    output, count = on_terminal(tmp_path / "cache")
    assert count == 1
    assert on_terminal(tmp_path / "cache") == (output, 0)
    # These are gone before castd is imported. Numba's own modules get them first, as they would under a new name.
    gone = "from numba.core import caching, ccallback, codegen; del caching.FunctionCache, codegen.CPUCodeLibrary"
    gone += "\nimport castd._equations.shortcuts as s; del s.call_included"
    with (tmp_path / "log").open("wb") as log:
        assert classified(tmp_path / "unused", gone, stderr=log) == output
    assert b"compiling" not in (tmp_path / "log").read_bytes()
    assert not list((tmp_path / "unused").rglob("*.nb?"))
