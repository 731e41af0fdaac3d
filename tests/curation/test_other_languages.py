"""`new`, `check` and model folders with sources in XPP, CellML and Python."""

import json
import math
import tomllib

import pytest
from pytest import approx

import castd

XPP = """\
# A pool of calcium
# after nobody's paper

par vin=0.05 # influx, µM/s
# The pump
par k=0.5, at=0
par idle=3

# Not about any one line

pump(u)=k*u
ca'=vin+at-pump(ca)
init ca=1
set strong {vin=0.1, at=0.1}
@ total=4, dt=0.5
done
Remarks after the end
"""
CELLML = """\
<?xml version="1.0"?>
<model name="pool" xmlns="http://www.cellml.org/cellml/1.0#" xmlns:cellml="http://www.cellml.org/cellml/1.0#">
  <units name="per_s"><unit units="second" exponent="-1"/></units>
  <component name="cell">
    <variable name="time" units="second"/>
    <variable name="ca" units="dimensionless" initial_value="1"/>
    <variable name="vin" units="per_s" initial_value="0.05"/>
    <variable name="k" units="per_s" initial_value="0.5"/>
    <variable name="idle" units="per_s" initial_value="3"/>
    <!-- µ -->
    <math xmlns="http://www.w3.org/1998/Math/MathML">
      <apply><eq/><apply><diff/><bvar><ci>time</ci></bvar><ci>ca</ci></apply>
        <apply><minus/><ci>vin</ci><apply><times/><ci>k</ci><ci>ca</ci></apply></apply></apply>
    </math>
  </component>
</model>
"""
SCRIPT = '''\
"""A pool of calcium."""
import tellurium as te

r = te.loada("""
    ca' = vin - k * ca  // influx, µM/s
    ca = 1; vin = 0.05; k = 0.5
    idle = 3
""")
r.simulate(0, 4, 9)
'''
NOTEBOOK = json.dumps({"cells": [{"cell_type": "code", "source": SCRIPT}]}, ensure_ascii=False)
SOURCES = {"XPP": (XPP, 7), "script": (SCRIPT, 7), "notebook": (NOTEBOOK, 7), "CellML": (CELLML, 9)}


def level(rest):
    return approx(rest + (1 - rest) * math.exp(-2))


def last(model, **options):
    return castd.simulate(model, until=4, **options).ca.iloc[-1]


@pytest.fixture(params=["XPP", "script", "notebook", pytest.param("CellML", marks=pytest.mark.slow)])
def source(request, tmp_path, require):
    """The file, and the line that defines `idle`."""
    require(*["libcellml", "myokit"] * (request.param == "CellML"))
    text, line = SOURCES[request.param]
    (tmp_path / "source").write_text(text, "utf-8")
    return tmp_path / "source", line


def test_new_gives_antimony_that_validates(source, tmp_path):
    made = castd.new(tmp_path / "copy", source=source[0])
    assert "model.ant" in made.files
    source[0].unlink()
    assert last(made.path) == level(0.1) and castd.validate(made.path).ok and castd.check(made.path).ok


def test_check_gives_the_sources_line_also_in_a_folder_that_builds(source, tmp_path):
    path, line = source
    folder = tmp_path / "lab" / "models" / "pool"
    folder.mkdir(parents=True)
    (folder / "source").write_bytes(path.read_bytes())
    (folder / "manifest.toml").write_text('format = 1\ntitle = "A pool"\nstatus = "unpublished"\nsource = "source"\n')
    for model in (path, folder):
        result = castd.check(model)
        assert result.ok and [(found.symbol, found.line) for found in result.findings if found.kind == "unused"] == [
            ("idle", line)
        ]
    assert castd.build(tmp_path / "lab").ok and last(tmp_path / "lab" / "sbml" / "pool.xml") == level(0.1)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("mac_roman"),
        lambda text: text.replace("µM/s", "流入の速度を表").replace("µ", "表").encode("shift_jis"),
        lambda text: text.replace("µM/s", "內流的功").replace("µ", "功").encode("big5"),
        lambda text: text.replace("µ", "表").encode("iso2022_jp"),
    ],
    ids=["UTF-16", "Mac Roman", "Shift-JIS", "Big5", "ISO-2022"],
)
def test_however_it_was_saved(source, save):
    path = source[0]
    clean = castd.simulate(path)
    path.write_bytes(save(path.read_text("utf-8")))
    assert castd.simulate(path).equals(clean)


def test_the_comments_presets_and_duration_of_xpp_are_carried(tmp_path):
    folder = castd.new(tmp_path / "copy", source=XPP).path
    text = (folder / "model.ant").read_text("utf-8")
    assert text.startswith("// A pool of calcium\n// after nobody's paper\n")
    for part in (
        "function pump(u, k)\n  k * u\nend",
        "  vin = 0.05  // influx, µM/s\n\n  // The pump\n  k = 0.5\n  at_ = 0\n",
        "  // Not about any one line\n  ca' = vin + at_ - pump(ca, k)\n",
        "// Remarks after the end",
    ):
        assert part in text
    manifest = tomllib.loads((folder / "manifest.toml").read_text("utf-8"))
    assert manifest["summary"] == "A pool of calcium after nobody's paper"
    assert manifest["simulation"] == {"until": 4, "points": 9, "columns": ["ca"]}
    assert last(folder, preset="strong") == level(0.4)


def test_a_folder_has_the_presets_of_its_xpp_file(tmp_path):
    (tmp_path / "pool.ode").write_text(XPP, "utf-8")
    (tmp_path / "manifest.toml").write_text('format = 1\ntitle = "A"\nstatus = "unpublished"\nsource = "pool.ode"\n')
    (tmp_path / "claims.toml").write_text('format = 1\n[runs.rest]\nanalysis = "steady"\npreset = "strong"\n')
    assert last(tmp_path, preset="strong") == level(0.4) and castd.check(tmp_path).ok


def test_a_scripts_antimony_is_copied_as_written(tmp_path):
    folder = castd.new(tmp_path / "copy", source=f"{SCRIPT}other = te.loada('x = 1')\n", task="r").path
    text = "ca' = vin - k * ca  // influx, µM/s\nca = 1; vin = 0.05; k = 0.5\nidle = 3\n"
    assert (folder / "model.ant").read_text("utf-8") == text
    assert (castd.show(folder).to_dict()["summary"], len(castd.simulate(folder))) == ("A pool of calcium.", 9)


@pytest.mark.slow
def test_a_published_cellml_model_keeps_its_citation_and_units(outside, require, tmp_path):
    require("libcellml", "myokit")
    path = outside / "cellml" / "hodgkin_huxley_1952.cellml"
    folder = castd.new(tmp_path / "copy", source=path).path
    copy, original = castd.show(folder).to_dict(), castd.show(path).to_dict()
    assert copy["status"] == "transcribed" and "Hodgkin" in copy["citation"]["text"]
    assert {entry["id"]: entry["unit"] for entry in copy["states"]} == {"V": "mV", "m": "", "h": "", "n": ""}
    assert (copy["until"], copy["time_unit"]) == (original["until"], "ms")
    assert castd.simulate(folder).to_numpy() == approx(castd.simulate(path).to_numpy(), rel=1e-5, abs=1e-5)
