"""Nothing that a release offered may vanish or change its kind. Additions are free."""

from pathlib import Path
from types import SimpleNamespace

import pytest
from released import surface

import castd

# One process works the examples out for all releases.
pytestmark = pytest.mark.xdist_group("released names")

# Each needs a reason why no script that worked can tell the difference.
HARMLESS = {
    f"castd.{verb} <keyword start>: default 0.0": "None is the model's own start, which is 0 unless its file says so"
    for verb in ("simulate", "lattice")
}


@pytest.fixture(scope="module")
def names():
    return set(surface.names())


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return set(surface.results(tmp_path_factory.mktemp("examples")))


@pytest.fixture(scope="module")
def slow_results(tmp_path_factory, require):
    require("SALib")
    return set(surface.slow_results(tmp_path_factory.mktemp("examples")))


@pytest.mark.parametrize("part", ["names", "results", pytest.param("slow_results", marks=pytest.mark.slow)])
def test_every_promise_is_kept(request, release, part):
    released = set((release / f"{part}.txt").read_text("utf-8").splitlines())
    present = request.getfixturevalue(part)
    faults = [line for line in present if line.startswith("#")] + surface.breaches(released - set(HARMLESS), present)
    assert len(released) > 200
    if faults:
        pytest.fail("\n".join([f"This breaks what {release.name} offered:", *faults]), pytrace=False)


def test_the_first_releases_are_still_there():
    assert all(Path(__file__).with_name(commit).joinpath("names.txt").exists() for commit in ("a379416", "7cfc439"))


def result(**members):
    return type("Result", (SimpleNamespace,), {"__module__": "castd._somewhere"})(**members)


def breaches(describe, before, after):
    return surface.breaches(describe("x", before), describe("x", after))


@pytest.mark.parametrize(
    ("before", "after", "is_allowed"),
    [
        (lambda a, b=1: 0, lambda a, b=1, *, c=2: 0, True),
        (lambda a, /: 0, lambda renamed=1: 0, True),
        (lambda *, a: 0, lambda *, a=1: 0, True),
        (lambda a, b=1: 0, lambda a: 0, False),
        (lambda a, b=1: 0, lambda a, b=2: 0, False),
        (lambda a, b=1: 0, lambda a, *, b=1: 0, False),
        (lambda a, b=1: 0, lambda a, c=1: 0, False),
        (lambda a=1, b=1: 0, lambda b=1, a=1: 0, False),
        (lambda a: 0, lambda a, *, b: 0, False),
        (lambda a: 0, lambda a, /: 0, False),
        (lambda **ranges: 0, lambda: 0, False),
        (result(a=1.0), result(a=2.0, b=lambda needed: 0), True),
        (result(a=1.0), result(b=1.0), False),
        (result(a=1.0), result(a=lambda: 1.0), False),
        (result(a=(result(b="text"),)), result(a=(result(),)), False),
        (result(a=(1,)), result(a=[1]), False),
        (castd.InputError, castd.UnsupportedError, True),
        (castd.InputError, castd.CastdError, False),
    ],
)
def test_which_changes_in_python_are_noticed(before, after, is_allowed):
    assert (not breaches(surface.value_facts, before, after)) == is_allowed


@pytest.mark.parametrize(
    ("after", "is_allowed"),
    [
        ({"points": [{"kind": "fold", "l1": 0.5, "more": 1}], "model": "m"}, True),
        ({"points": [{"l1": None}]}, False),
        ({"points": [{"kind": "hopf"}]}, False),
        ({"points": [{"kind": ["hopf"], "l1": None}]}, False),
        ({"points": {"kind": "hopf", "l1": None}}, False),
    ],
)
def test_which_changes_in_json_are_noticed(after, is_allowed):
    assert (not breaches(surface.json_facts, {"points": [{"kind": "hopf", "l1": None}]}, after)) == is_allowed
