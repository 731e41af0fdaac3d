"""Archives, COPASI files, source text and tellurium models as input."""

import contextlib
import sys
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import castd

DECAY = "compartment V = 2; species x in V = 1; J: x -> ; V * k * x; k = 0.1"
MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML">{}</math>'
K = "/sbml:sbml/sbml:model/sbml:listOfParameters/sbml:parameter[@id='k']"
X = "/sbml:sbml/sbml:model/sbml:listOfSpecies/sbml:species[@id='x']"
COURSE = 'initialTime="0" outputStartTime="0" outputEndTime="8" numberOfSteps="4"'


def sedml(changes="", course=COURSE, source="model.xml", models="", tasks=""):
    return f"""<sedML xmlns="http://sed-ml.org/sed-ml/level1/version4" level="1" version="4">
    <listOfSimulations><uniformTimeCourse id="s" {course}/></listOfSimulations>
    <listOfModels><model id="m" language="urn:sedml:language:sbml" source="{source}">
    <listOfChanges>{changes}</listOfChanges></model>{models}</listOfModels>
    <listOfTasks><task id="first" modelReference="m" simulationReference="s"/>{tasks}</listOfTasks></sedML>"""


def change(target, value):
    return f'<changeAttribute target="{target}" newValue="{value}"/>'


@pytest.fixture
def archive(tmp_path):
    def write(files, model=DECAY):
        path = tmp_path / "in.omex"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as packed:
            for name, text in ({"model.xml": castd.load(model).sbml} | files).items():
                packed.writestr(name, text)
        return path

    return write


@pytest.mark.parametrize(
    ("changes", "start", "rate"),
    [
        ("", 1, 0.1),
        (change(f"{K}/@value", 0.5) + change(f"{X}/@initialConcentration", 3), 3, 0.5),
        (change(f"{X}/@initialAmount", 3), 1.5, 0.1),
        (change("/sbml:sbml/sbml:model/descendant::*[@id='k']", 0.25), 1, 0.25),
        (
            f'<computeChange target="{K}"><listOfVariables><variable id="old" modelReference="m" target="{K}"/>'
            '</listOfVariables><listOfParameters><parameter id="f" value="3"/></listOfParameters>'
            f"{MATH.format('<apply><times/><ci>old</ci><ci>f</ci><cn>2</cn></apply>')}</computeChange>",
            1,
            0.6,
        ),
        (
            f'<changeXML target="{K}"><newXML><parameter id="k" value="0.2" constant="true"/></newXML></changeXML>',
            1,
            0.2,
        ),
        (
            '<addXML target="/sbml:sbml/sbml:model"><newXML><listOfInitialAssignments><initialAssignment symbol="x">'
            f"{MATH.format('<cn>7</cn>')}</initialAssignment></listOfInitialAssignments></newXML></addXML>",
            7,
            0.1,
        ),
        ('<removeXML target="/sbml:sbml/sbml:model/sbml:listOfReactions"/>', 1, 0),
    ],
)
def test_changes_and_duration_are_honoured(archive, changes, start, rate):
    table = castd.simulate(archive({"s.sedml": sedml(changes)}), columns=["x"])
    assert table["time"].tolist() == [0, 2, 4, 6, 8]
    np.testing.assert_allclose(table["x"], start * np.exp(-rate * table["time"]), rtol=1e-7)


def test_a_change_to_a_local_parameter(archive, outside):
    text = (outside / "biomodels/BIOMD0000000010/BIOMD0000000010.xml").read_text(encoding="utf-8")
    target = "//sbml:reaction[@id='J0']/sbml:kineticLaw/sbml:listOfParameters/sbml:parameter[@id='V1']/@value"
    model = castd.load(archive({"model.xml": text, "s.sedml": sedml(change(target, 1.25))}))
    assert castd.simulate(model, columns=["J0_V1"])["J0_V1"].iloc[0] == 1.25


def test_several_tasks_are_listed_and_one_is_chosen(archive, cli):
    derived = f'<model id="n" source="#m"><listOfChanges>{change(f"{K}/@value", 0.5)}</listOfChanges></model>'
    second = '<task id="second" name="faster" modelReference="n" simulationReference="s"/>'
    path = archive({"sub/s.sedml": sedml(change(X, 3), source="../model.xml", models=derived, tasks=second)})
    ran = cli("simulate", path)
    assert ran.status == 2
    assert all(words in ran.err for words in ("--task", "first", "second  faster"))
    assert "Did you mean 'second'" in cli("simulate", path, "--task", "secnd").err
    for flag in ("--task", "--preset"):
        assert cli("simulate", path, flag, "second", "--json").json["x"][-1] == pytest.approx(3 * np.exp(-4))
    assert cli("simulate", path, "--task", "second", "--set", "k=0", "--json").json["x"][-1] == 3
    assert "Only an OMEX archive" in cli("simulate", "zuo2020", "--task", "second").err


def test_several_models_without_tasks(archive):
    path = archive({"other.xml": castd.load("y = 1; y' = 0").sbml})
    with pytest.raises(castd.InputError, match=r"(?s)several.*model\.xml.*other\.xml"):
        castd.load(path)
    assert castd.load(path, task="other.xml").states == ("y",)


def test_rows_begin_where_the_task_says(archive, tmp_path):
    course = 'initialTime="0" outputStartTime="5" outputEndTime="8" numberOfPoints="2"'
    path = archive({"s.sedml": sedml(course=course)})
    table = castd.simulate(path)
    assert table["time"].tolist() == [5, 6.5, 8]
    np.testing.assert_allclose(table["x"], np.exp(-table["time"] / 10), rtol=1e-7)
    assert castd.simulate(path, start=0)["time"].tolist() == [0, 4, 8]
    assert castd.simulate(path, until=2)["time"].tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"../escaped.xml": "x"}, "outside the archive"),
        ({"/tmp/escaped.xml": "x"}, "outside the archive"),
        ({"..\\escaped.xml": "x"}, "outside the archive"),
        ({"s.sedml": sedml(source="../secret.xml")}, "outside the archive"),
        ({"s.sedml": sedml(source="https://example.invalid/m.xml")}, "fetches nothing"),
        ({"s.sedml": sedml(source="gone.xml")}, "does not hold it"),
        ({"s.sedml": sedml(source="m")}, "derived from itself"),
        ({"s.sedml": sedml(source="m.ant"), "m.ant": 'import "../secret.ant"'}, "not well-formed XML"),
        ({"s.sedml": sedml(change(K.replace("'k'", "'q'"), 1))}, "matches 0 elements"),
        ({"s.sedml": sedml(change(K, "fast"))}, "finite number"),
        ({"s.sedml": sedml(change(f"{K}/@valeu", 1))}, "no attribute 'valeu'"),
        ({"s.sedml": sedml(change("//*[contains(@id, 'k')]", 1))}, "cannot follow"),
        ({"s.sedml": sedml(course=COURSE.replace('"8"', '"-1"'))}, "above 0"),
        ({"s.sedml": '<!DOCTYPE a [<!ENTITY b "c">]>' + sedml()}, "DOCTYPE"),
        ({"s.sedml": sedml()[:200]}, "s.sedml"),
        ({"model.xml": "<notes/>"}, "holds no SBML"),
    ],
)
def test_bad_archives(archive, tmp_path, files, words):
    path = archive(files)
    with pytest.raises(castd.InputError, match=words):
        castd.load(path, task="first" if "s.sedml" in files else None)
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("clock", [5, -5])
def test_the_clock_starts_where_the_task_says(archive, tmp_path, clock):
    course = f'initialTime="{clock}" outputStartTime="6" outputEndTime="8" numberOfSteps="2"'
    path = archive(
        {"s.sedml": sedml(course=course)}, "x = time^2; x' = 2 * time; y = 0; y' = 0; at time > 6.5: y = time"
    )
    assert castd.simulate(path).to_numpy() == pytest.approx(np.array([[6, 36, 0], [7, 49, 6.5], [8, 64, 6.5]]))
    assert castd.simulate(path, start=clock, until=9, points=2)["x"].tolist() == pytest.approx([25, 81])
    with pytest.raises(castd.InputError, match=f"until must be above {clock}"):
        castd.simulate(path, until=clock)
    exported = castd.export(path, tmp_path / "again.omex", until=9)
    assert f"Time 0 in this file is time {clock}" in exported.notes[0]
    assert castd.simulate(exported.path)["x"].iloc[-1] == pytest.approx(81)


def computed(target, formula, **variables):
    listed = "".join(f'<variable id="{name}" {attributes}/>' for name, attributes in variables.items())
    body = f"<listOfVariables>{listed}</listOfVariables>{MATH.format(formula)}"
    return f'<computeChange target="{target}">{body}</computeChange>'


TRIPLE = "<apply><times/><cn>3</cn><ci>v</ci></apply>"
OF_X, OF_K = f'modelReference="m" target="{X}"', f'modelReference="m" target="{K}"'


@pytest.mark.parametrize(
    ("model", "changes", "start"),
    [
        (DECAY, change(f"{X}/@initialAmount", 8) + computed(X, TRIPLE, v=OF_X), 12),
        (DECAY, computed(X, TRIPLE, v=f'{OF_X} symbol="KISAO:0000836"'), 6),
        (DECAY.replace("species", "substanceOnly species"), computed(X, TRIPLE, v=OF_X), 1.5),
        (DECAY + "; a = 2; b := a + 3; k = b^2", computed(X, TRIPLE, v=OF_K), 75),
        (DECAY + "; a = 2; x = 2 * a + 1", computed(X, TRIPLE, v=OF_X), 15),
        (DECAY, computed(X, TRIPLE, v='modelReference="m" target="//sbml:reaction[@id=\'J\']"'), 0.6),
        (DECAY, computed(X, TRIPLE, v=f'modelReference="other" target="{K}"'), 21),
    ],
)
def test_a_computed_change_reads_the_initialised_model(archive, model, changes, start):
    other = f'<model id="other" source="model.xml"><listOfChanges>{change(K, 7)}</listOfChanges></model>'
    path = archive({"s.sedml": sedml(changes, models=other)}, model)
    assert castd.simulate(path)["x"][0] == pytest.approx(start)


def generator(name, formula, **variables):
    listed = "".join(f'<variable id="{key}" taskReference="first" {text}/>' for key, text in variables.items())
    return (
        f'<dataGenerator id="{name}"><listOfVariables>{listed}</listOfVariables>{MATH.format(formula)}</dataGenerator>'
    )


def with_generators(*generators):
    return sedml().replace("</sedML>", f"<listOfDataGenerators>{''.join(generators)}</listOfDataGenerators></sedML>")


@pytest.mark.filterwarnings("error")
def test_data_generators_are_columns_that_follow_changed_values(archive):
    text = with_generators(
        generator("plain", "<ci>v</ci>", v=f'target="{X}"'),
        generator("clock", "<ci>v</ci>", v='symbol="urn:sedml:symbol:time"'),
        generator("k", TRIPLE, v='symbol="KISAO:0000832"'),
        generator("amount", "<ci>v</ci>", v=f'target="{X}" symbol="KISAO:0000836"'),
        generator("flux", "<apply><times/><ci>x</ci><ci>k</ci></apply>", x=f'target="{K}"', k=f'target="{X}"'),
    )
    table = castd.simulate(castd.load(archive({"s.sedml": text})).with_values(k=0.5))
    decayed = np.exp(-table["time"] / 2)
    for name, expected in {"x": decayed, "k_": 3 * table["time"], "amount": 2 * decayed, "flux": decayed / 2}.items():
        np.testing.assert_allclose(table[name], expected, rtol=1e-7)
    assert not {"plain", "clock"} & set(table)


def with_method(term):
    return sedml().replace(f"{COURSE}/>", f'{COURSE}><algorithm kisaoID="KISAO:{term:07}"/></uniformTimeCourse>')


REPEATS = "".join(
    f'<repeatedTask id="{outer}"><listOfSubTasks><subTask task="{inner}"/></listOfSubTasks></repeatedTask>'
    for outer, inner in (("outer", "inner"), ("inner", "first"))
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (with_method(29), "KISAO:0000029, which is or may be stochastic"),
        (with_method(586), "KISAO:0000586, which is or may be stochastic"),
        (sedml().replace("uniformTimeCourse", "steadyState"), "steady state in task first"),
        (sedml(tasks=REPEATS), r"repeats task first \(in inner, outer\)"),
        (with_generators(generator("peak", "<apply><max/><ci>v</ci></apply>", v=f'target="{X}"')), "peak.*left out"),
        (with_generators(generator("rate", "<ci>v</ci>", v=f'target="{X}" term="KISAO:0000655"')), "rate.*0000655"),
        (sedml(change(f"{X}/@initialConcentration", 3)), "value of x, to no effect"),
    ],
)
def test_what_is_not_done_is_named(archive, text, words):
    with pytest.warns(UserWarning, match=words):
        assert castd.simulate(archive({"s.sedml": text}, DECAY + "; x = 10 * k"))["x"][0] == 1


@pytest.mark.filterwarnings("error")
def test_a_single_step_and_a_deterministic_method(archive):
    assert len(castd.simulate(archive({"s.sedml": with_method(560)}))) == 5
    one_step = sedml(course='step="3"').replace("uniformTimeCourse", "oneStep")
    assert castd.simulate(archive({"s.sedml": one_step}))["time"].tolist() == [0, 3]


def test_unpacking_has_a_bound(archive):
    path = archive({"model.xml": b" " * (70 << 20)})
    assert path.stat().st_size < 1 << 20
    with pytest.raises(castd.InputError, match="unpacks to more than 64 MB"):
        castd.load(path)


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    return castd.export(DECAY, tmp_path_factory.mktemp("omex") / "m.omex").path


@given(data=st.data())
def test_a_damaged_archive_gives_an_ordinary_error(exported, data):
    content = bytearray(exported.read_bytes())
    position = data.draw(st.integers(0, len(content) - 1))
    content[position : position + data.draw(st.sampled_from([1, 10_000]))] = data.draw(
        st.binary(min_size=1, max_size=1)
    )
    exported.with_name("damaged.omex").write_bytes(content)
    with contextlib.suppress(castd.InputError):
        assert castd.load(exported.with_name("damaged.omex")).states == ("x",)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["copasi", "omex"])
def test_a_model_made_in_copasi(programs, require, tmp_path, kind):
    require("basico")
    path = tmp_path / ("made.cps" if kind == "copasi" else "made.omex")
    with programs.quiet():
        import basico

        data = basico.new_model(name="made in COPASI")
        basico.add_reaction("decay", "A ->")
        basico.set_species("A", initial_concentration=3)
        basico.set_reaction_parameters("(decay).k1", value=0.5)
        basico.set_task_settings(basico.T.TIME_COURSE, {"problem": {"Duration": 6, "StepNumber": 3, "StepSize": 2}})
        basico.add_plot("A", curves=[{"name": "A", "channels": ["Time", "[A]"]}])
        basico.save_model(str(path), type=kind, include_sedml=True, model=data)
    table = castd.simulate(path)
    assert table["time"].tolist() == [0, 2, 4, 6]
    np.testing.assert_allclose(table["A"], 3 * np.exp(-table["time"] / 2), rtol=1e-7)


@pytest.fixture
def made_in_copasi(programs, require, tmp_path):
    require("basico")

    def make(build, **problem):
        with programs.quiet():
            import basico

            data = basico.new_model(name="made in COPASI")
            build(basico, data)
            settings = {"Duration": 6, "StepNumber": 3, "StepSize": 2} | problem
            basico.set_task_settings(basico.T.TIME_COURSE, {"problem": settings})
            basico.save_model(str(tmp_path / "made.cps"), model=data)
        return tmp_path / "made.cps"

    return make


@pytest.mark.slow
@pytest.mark.filterwarnings("error:.*made.cps")
def test_copasis_initial_time_first_row_and_entities(made_in_copasi):
    def build(basico, data):
        basico.add_parameter("x", type="ode", initial_value=0, expression="Time")
        data.getModel().setInitialTime(3.0)
        data.getModel().setNotes('<body xmlns="http://www.w3.org/1999/xhtml"><p>HERE</p></body>')

    path = made_in_copasi(build, OutputStartTime=4.0)
    path.write_text(path.read_text("utf-8").replace("HERE", "1&nbsp;&micro;M &alpha;"), "utf-8")
    assert castd.simulate(path).to_numpy() == pytest.approx(np.array([[t, (t**2 - 9) / 2] for t in (5, 7, 9)]))
    assert castd.check(path).ok


@pytest.mark.slow
@pytest.mark.parametrize(
    ("call", "mean", "variance"),
    [("UNIFORM(2, 5)", 3.5, 0.75), ("NORMAL(1, 3)", 1, 9), ("GAMMA(2, 3)", 6, 18), ("POISSON(4)", 4, 4)],
)
def test_copasis_random_functions_draw(made_in_copasi, call, mean, variance):
    def build(basico, _):
        basico.add_parameter("x", initial_value=0)
        basico.add_parameter("due", initial_value=0.5)
        basico.add_event("kick", "Time > Values[due]", [("Values[x]", call), ("Values[due]", "Values[due] + 1")])

    draws = castd.simulate(made_in_copasi(build), start=1, until=2000, points=2000, columns=["x"])["x"]
    assert draws.mean() == pytest.approx(mean, abs=5 * np.sqrt(variance / 2000))
    assert draws.var() == pytest.approx(variance, rel=0.3)


@pytest.mark.slow
def test_what_a_copasi_file_asks_in_vain_is_named(made_in_copasi):
    def build(basico, _):
        basico.add_reaction("decay", "A ->")
        basico.set_task_settings(basico.T.TIME_COURSE, {"method": {"name": "Stochastic (Direct method)"}})

    with pytest.warns(UserWarning) as said:
        castd.load(made_in_copasi(build, **{"Start in Steady State": True}))
    assert all(words in " ".join(str(one.message) for one in said) for words in ("Direct method", "steady state"))


@pytest.mark.slow
def test_a_broken_copasi_file(require, tmp_path):
    require("COPASI")
    path = castd.export("zuo2020", tmp_path / "m.cps").path
    path.write_bytes(path.read_bytes()[:5000])
    with pytest.raises(castd.InputError, match="ends too early"):
        castd.load(path)


def test_a_copasi_file_without_the_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "COPASI", None)
    (tmp_path / "m.cps").write_text("<COPASI/>")
    with pytest.raises(castd.InputError, match=r"COPASI file.*\.\[copasi\]"):
        castd.load(tmp_path / "m.cps")


def test_source_text():
    assert castd.load(DECAY).states == ("x",)
    assert castd.load("model *mine()\n x = 1\n x' = -x\nend").id == "mine"
    assert castd.load(castd.load("zuo2020").sbml).states == ("Ca_cyt", "Ca_er", "IP3")
    with pytest.raises(castd.InputError, match="line 2"):
        castd.load("x = 1\nx' = -(x")
    with pytest.raises(castd.InputError, match="There is no file"):
        castd.load("runs/k=1.ant")


def test_a_runner_comes_back_with_its_parameters_and_its_start():
    import roadrunner

    runner = roadrunner.RoadRunner(castd.load(DECAY).sbml)
    runner["k"], runner["[x]"] = 0.5, 4
    assert castd.load(runner).changes == {"k": 0.5, "x": 4}
    runner.simulate(0, 1, 2)
    assert castd.load(runner).changes == {"k": 0.5}


@pytest.mark.filterwarnings("ignore:.*has the id 'time'")
def test_a_runner_with_local_parameters_and_an_id_time():
    import roadrunner

    local = '</math><listOfLocalParameters><localParameter id="k" value="2"/></listOfLocalParameters>'
    text = castd.load(DECAY + "; other = 3").sbml.replace("</math>", local).replace('"other"', '"time"')
    runner = roadrunner.RoadRunner(text)
    runner["[x]"] = 4
    runner.model.setGlobalParameterValues([1], [5.0])
    model = castd.load(runner)
    assert model.changes == {"x": 4, "time_": 5}
    assert castd.simulate(model, until=1)["x"].iloc[-1] == pytest.approx(4 * np.exp(-2))


def test_to_tellurium_without_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "tellurium", None)
    with pytest.raises(castd.InputError, match=r"\.\[tellurium\]"):
        castd.load("zuo2020").to_tellurium()


@pytest.mark.slow
def test_to_tellurium_and_back(require):
    require("tellurium")
    model = castd.load("matrosov2019_cell", preset="fig3a").with_values(C=0.2, h=0.5)
    runner = model.to_tellurium()
    for _ in range(2):
        rows = runner.simulate(0, 50, 11)
        assert rows.colnames == ["time", "[C]", "h", "[I]"]
        np.testing.assert_allclose(rows, castd.simulate(model, until=50, points=11), rtol=1e-5)
        runner.resetAll()
    assert "O_3K = 2.939" in runner.getAntimony()
    assert model.to_tellurium() is not runner
    runner["init([I])"] = 0.7
    runner.O_3K = 1.5
    runner.simulate(0, 5, 2)
    back = castd.load(runner)
    assert (back.status, back.preset) == (model.status, "fig3a")
    assert back.changes == model.changes | {"O_3K": 1.5, "I": 0.7}


@pytest.mark.slow
def test_tellurium_sees_a_pulse(require):
    require("tellurium")
    model = castd.load("x = 0; x' = on; on := piecewise(1, time > 20 && time < 20.5, 0)")
    assert model.to_tellurium().simulate(0, 100, 2)["x"][-1] == pytest.approx(0.5, rel=1e-6)
