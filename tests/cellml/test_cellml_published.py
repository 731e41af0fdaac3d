"""Files of the Physiome Model Repository, against Myokit and libCellML's analyser."""

import warnings

import pytest
from oracles import cellml as oracle

import castd

pytestmark = pytest.mark.slow

REFUSED = {
    "goldbeter_1990_1.1": "'goldbeter_1990_units.cellml', which is not in its folder",
    "keizer_levine_1996": "no value or initial value for P_C1",
    "wilkins_sneyd_1998": "line 105.*partial differential equation",
}
WARNED = {
    "bertram_sherman_2004": "no value or initial value for V,",
    "deyoung_keizer_1992": "no value or initial value for Ca_i,",
    "lebeau_yule_groblewski_sneyd_1999": "connects units that do not fit",
    "nash_panfilov_2004": "no value or initial value for Istim",
}
# Myokit refuses the first two, and does not rescale the rate of a component with its own unit of time in the third.
FOR_LIBCELLML = {"fink_slepchenko_loew_1999", "sneyd_1995", "test"}
UNREAD = {"bindschadler_sneyd_2001", "deyoung_keizer_1992"}  # By either, for faults in their ids and attributes.


@pytest.fixture
def folder(require, outside):
    require("libcellml", "myokit")
    return outside / "cellml"


@pytest.mark.parametrize("name", REFUSED)
def test_the_flaw_is_named(folder, name):
    with pytest.raises(castd.InputError, match=REFUSED[name]):
        castd.load(folder / f"{name}.cellml")


def test_rates_and_trajectories_match(folder):
    paths = [path for path in sorted(folder.glob("*.cellml")) if path.stem not in REFUSED]
    assert len(paths) >= 39
    for path in paths:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            loaded = castd.load(path)
        said = " ".join(str(one.message) for one in caught if one.category is UserWarning)
        assert WARNED[path.stem] in said if path.stem in WARNED else not said, path.stem
        if path.stem in UNREAD:
            continue
        system = (oracle.by_libcellml if path.stem in FOR_LIBCELLML else oracle.by_myokit)(path)
        until = loaded._loaded.until / 20
        assert oracle.rate_error(loaded, system, until) < 1e-8, path.stem
        ours, theirs, _ = oracle.trajectories(loaded, system, until, effort=15_000)
        assert oracle.difference(ours, theirs) < 1e-4, path.stem


def test_the_citation_of_a_published_file(folder):
    citation = castd.load(folder / "kroll_2000.cellml")._loaded.manifest.citation.text
    assert citation.startswith("Kroll (2000). Parathyroid hormone temporal effects") and "62, 163-187" in citation
