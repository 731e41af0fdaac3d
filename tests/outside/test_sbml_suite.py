"""The SBML Test Suite's time courses, through `simulate`."""

import numpy as np
import pandas as pd
import pytest
from outside.location import cases

import castd

pytestmark = pytest.mark.slow

DELAYS = ("00937", "00985", "01410", "01480")
CASES = cases("sbml-test-suite/[0-9]*")


def test_the_whole_sample_is_there(outside):
    assert len(CASES) == 150


@pytest.mark.parametrize("folder", CASES)
def test_case(outside, folder):
    case = folder.name
    lines = (line.partition(":") for line in (folder / f"{case}-settings.txt").read_text().splitlines())
    settings = {key: value.replace(",", " ").split() for key, _, value in lines}
    model, names = castd.load(folder / f"{case}-sbml-l3v2.xml"), settings["variables"]
    options = {"until": float(settings["duration"][0]), "points": int(settings["steps"][0]) + 1, "columns": names}
    if case in DELAYS:
        with pytest.raises(castd.UnsupportedError, match="delay"):
            castd.simulate(model, **options)
        return
    tables = [castd.simulate(model, amounts=amounts, **options) for amounts in (False, True)]
    computed = np.column_stack([tables[name in settings["amount"]][name] for name in names])
    expected = pd.read_csv(folder / f"{case}-results.csv", skipinitialspace=True).astype(float).to_numpy()[:, 1:]
    absolute, relative = float(settings["absolute"][0]), float(settings["relative"][0])
    np.testing.assert_allclose(computed, expected, atol=absolute, rtol=relative)
