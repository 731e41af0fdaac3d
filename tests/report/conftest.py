"""A small model folder with claims, whose every answer is known: Ca' = v_in - k_out Ca."""

import pytest

MODEL = """
species Ca = 1
influx: -> Ca; v_in
pump: Ca -> ; k_out * Ca
v_in = 0.05; k_out = 0.5; idle = 3
"""
MANIFEST = """
format = 3
title = "A pool"
status = "reconstructed"

[simulation]
until = 10
points = 51

[presets.strong]
description = "More influx."
values = { v_in = 0.2 }

[[errata]]
id = "slip"
where = "Table 1"
text = "The level is ten times too high."

[[searches]]
id = "pumps"
title = "Other pumps"
text = "No rate <b>halves</b> it sooner."
command = "python pumps.py <all>"
table = [["k_out", "half-life"], ["0.5", "<i>1.39"]]
"""
CLAIMS = """
format = 1

[runs.rest]
analysis = "steady"

[runs.decay]
analysis = "simulate"
set = { v_in = 0 }
until = 2
points = 3

[[claims]]
id = "level"
where = "Fig. 1A"
statement = "Calcium rests at 0.1."
verdict = "reproduced"
measure = "rest.states[0].state.Ca"
printed = 0.1
tolerance = 0.0001
tolerance_reason = "Four decimals."

[[claims]]
id = "half-life"
where = "Text on Fig. 1B"
statement = "Calcium halves within a second."
verdict = "not reproduced"
measure = "decay.values.Ca[1] < decay.values.Ca[0] / 2"
printed = true
expected = false
note = "It takes 1.39 s."

[[claims]]
id = "table-level"
where = "Table 1"
statement = "The table's level is 1."
verdict = "erratum"
erratum = "slip"
measure = "rest.states[0].state.Ca"
printed = 1
expected = 0.1

[[claims]]
id = "shape"
where = "Fig. 1"
statement = "The curve looks smooth."
verdict = "not checked"
note = "There is no measure of that."

[[claims]]
id = "exponential"
where = "The exact solution"
statement = "After 2 s, 1/e is left."
verdict = "reference"
measure = "decay.values.Ca[2]"
expected = 0.36787944
tolerance = 1e-6
tolerance_reason = "The integrator's."
"""
FIGURES = """
format = 1
summary = "A pool relaxes."

[[figures]]
id = "1"
title = "Relaxation"

[[figures.panels]]
id = "A"
kind = "time course"
marks = [{ claim = "level", axis = "y", label = "rest" }]

[[figures.panels]]
id = "B"
kind = "time course"
set = { v_in = 0 }
"""


@pytest.fixture(scope="session")
def write_pool():
    def write(parent, figures=FIGURES, name="pool", edit=lambda text: text):
        folder = parent / name
        folder.mkdir()
        texts = {"model.ant": MODEL, "manifest.toml": MANIFEST, "claims.toml": CLAIMS, "figures.toml": figures}
        for file, text in texts.items():
            if text:
                (folder / file).write_text(edit(text), encoding="utf-8")
        return folder

    return write


@pytest.fixture
def pool(write_pool, tmp_path):
    return write_pool(tmp_path)
