"""Whatever a file's level and packages, the model inside is the one that it means."""

import ast
import re
import zipfile
from pathlib import Path

import libsbml
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles.sbml_text import LEVELS, Writer, math
from pytest import approx

import castd
from castd._sbml import document

COMP = 'xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true"'


def conversion(writer, product=None, rate="k * A", local=None, species=(), parameters=()):
    """A turns into B, in a volume of 1."""
    return writer.document(
        Compartments=[writer.compartment("cell", 1)],
        Species=[writer.species("A", "cell", 1), writer.species("B", "cell", 0), *species],
        Parameters=[writer.parameter("k", 1), writer.parameter("q", 1), *parameters],
        Reactions=[
            writer.reaction("J", [writer.reference("A")], [product or writer.reference("B")], rate, **(local or {}))
        ],
    )


def last(model, name):
    return castd.simulate(model, until=1, points=2, columns=[name]).iloc[-1, 1]


@pytest.mark.parametrize(
    ("level", "attributes", "formula", "count"),
    [
        ((1, 2), 'stoichiometry="3" denominator="4"', "", 0.75),
        ((2, 4), "", math("1").replace('"integer"> 1', '"rational">3<sep/>4'), 0.75),
        ((2, 1), "", math("3 / 4"), 0.75),
        ((2, 1), "", math("2 * q"), 10),
        ((2, 4), 'id="made"', math("q + 1"), 6),
    ],
)
def test_every_kind_of_stoichiometry(level, attributes, formula, count):
    writer = Writer(*level)
    product = writer.reference("B", attributes, formula and f"<stoichiometryMath>{formula}</stoichiometryMath>")
    model = castd.load(conversion(writer, product)).with_values(q=5)
    assert 'level="3" version="2"' in model.sbml
    assert last(model, "B") == approx(count * (1 - np.exp(-1)))
    assert castd.steady(model).states[0].state["B"] == approx(count)


NAMES = st.lists(st.sampled_from(["k", "q", "B", "J_k", "J_q", "J_J_k", "J_k_1", "cell"]), unique=True, min_size=1)


@given(st.sampled_from(LEVELS), NAMES, st.sets(st.sampled_from(["J_k", "J_q", "J_k_1"])))
def test_local_parameters_shadow_and_never_collide(level, names, others):
    writer, local = Writer(*level), {name: 2.0 ** -(position + 1) for position, name in enumerate(names)}
    species = [writer.species(name, "cell", 0.001) for name in sorted(others)]
    rate = f"A * ({' + '.join(sorted({*names, *others}))})"
    model = castd.load(conversion(writer, rate=rate, local=local, species=species))
    assert last(model, "A") == approx(np.exp(-sum(local.values()) - 0.001 * len(others - local.keys())))
    if "k" in local and "J_k" not in others:
        assert last(model, "J_k") == local["k"]


def test_what_an_algebraic_rule_of_level_1_determines():
    def with_rule(formula):
        rule = f'<listOfRules><algebraicRule formula="{formula}"/></listOfRules><listOfReactions>'
        return conversion(Writer(1, 2)).replace("<listOfReactions>", rule)

    assert last(with_rule("k - 3"), "A") == approx(np.exp(-3))
    assert last(with_rule("k - 2 * q").replace('"k" value="1"', '"k"'), "A") == approx(np.exp(-2))
    with pytest.raises(castd.UnsupportedError, match="which of k, q"):
        castd.load(with_rule("k - 2 * q"))


def test_early_remarks_on_units_do_not_stop_the_conversion():
    text = conversion(Writer(2, 1)).replace("<kineticLaw", '<kineticLaw timeUnits="second" substanceUnits="mole"')
    text = text.replace('<species id="A"', '<species spatialSizeUnits="litre" charge="2" id="A"')
    assert last(text, "A") == approx(np.exp(-1))


@pytest.mark.parametrize("level", LEVELS[1:])
def test_a_fast_reaction_stays_fast(level):
    text = (
        conversion(Writer(*min(level, (3, 1))))
        .replace(' fast="false"', "")
        .replace("<reaction ", '<reaction fast="true" ')
    )
    with pytest.raises(castd.UnsupportedError, match=r"fast reaction \(J\)"):
        castd.simulate(text)


@pytest.mark.parametrize("level", [(2, 4), (3, 2)])
def test_an_id_time_is_not_the_clock(level, cli, tmp_path):
    writer = Writer(*level)
    rules = [writer.rule("NAME", "2", rate=True), writer.rule("x", "NAME + 10 * time", rate=True)]
    text = writer.document(Parameters=[writer.parameter(name, 5, False) for name in ("NAME", "x")], Rules=rules)
    (tmp_path / "m.xml").write_text(text.replace("NAME", "time"))
    ran = cli(
        "simulate", tmp_path / "m.xml", "--until", 1, "--points", 2, "--set", "time=3", "--columns", "time,x", "--json"
    )
    table = {name: ran.json[name] for name in ran.json["columns"]}
    assert table == {"time": [0, 1], "time_": approx([3, 5]), "x": approx([5, 14])}
    assert "It is 'time_' here" in ran.err


def with_package(text, prefix, required, version=1):
    address = f"http://www.sbml.org/sbml/level3/version1/{prefix}/version{version}"
    return text.replace("<sbml ", f'<sbml xmlns:{prefix}="{address}" {prefix}:required="{required}" ')


@pytest.mark.parametrize("package", ["arrays", "multi", "spatial", "qual", "dyn", "unheard"])
def test_a_required_package_is_refused_by_name(package):
    with pytest.raises(castd.UnsupportedError, match=f"package '{package}'"):
        castd.load(with_package(conversion(Writer(3, 1)), package, "true"))


def test_a_package_that_alters_the_equations_is_refused_though_it_is_called_optional():
    text = with_package(conversion(Writer(3, 1)), "arrays", "false")
    with pytest.raises(castd.UnsupportedError, match="package 'arrays'"):
        castd.load(text.replace("</kineticLaw>", "</kineticLaw><arrays:listOfDimensions/>"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("package", ["fbc", "layout", "groups", "unheard"])
def test_an_optional_package_changes_nothing(package, tmp_path):
    text = with_package(conversion(Writer(3, 1)), package, "false", 2 if package == "fbc" else 1)
    if package == "fbc":
        text = text.replace("<model ", '<model fbc:strict="false" ').replace("<species ", '<species fbc:charge="2" ')
    if package == "layout":  # COPASI writes diagrams that libSBML does not understand.
        text = text.replace("</model>", "<layout:listOfLayouts><layout:odd/></layout:listOfLayouts></model>")
    for model in (text, *(castd.export(text, tmp_path / f"{n}.xml", level=n).path for n in ("L2V4", "L3V1"))):
        assert last(model, "A") == approx(np.exp(-1))


def test_a_second_prefix_for_sbml_does_not_stop_an_export(tmp_path):
    text = conversion(Writer(2, 4)).replace("<sbml ", '<sbml xmlns:sbml="http://www.sbml.org/sbml/level2/version4" ')
    assert last(castd.export(text, tmp_path / "m.xml", level="L2V4").path, "A") == approx(np.exp(-1))


def test_a_flux_balance_model_is_refused():
    text = re.sub("(?s)<kineticLaw.*</kineticLaw>", "", with_package(conversion(Writer(3, 1)), "fbc", "false", 2))
    with pytest.raises(castd.UnsupportedError, match="flux-balance"):
        castd.load(text)


def test_a_flux_balance_model_of_level_2_is_named():
    with pytest.warns(UserWarning, match="flux-balance"):
        castd.load(conversion(Writer(2, 1), rate="FLUX_VALUE", local={"FLUX_VALUE": 0, "UPPER_BOUND": 9}))


@pytest.mark.parametrize(("right", "wrong"), [("stoichiometry=", "stoichometry="), ("listOfProducts", "listOfProduct")])
def test_what_libsbml_passes_over_is_reported(right, wrong):
    text = conversion(Writer(2, 4)).replace(right, wrong)
    with pytest.warns(UserWarning, match="not valid SBML"):
        castd.load(text)
    assert "malformed" in [finding.kind for finding in castd.check(text).findings]


def test_an_id_that_is_no_name_is_refused():
    with pytest.raises(castd.InputError, match="10310"):
        castd.load(conversion(Writer(2, 4)).replace('"q"', '"q=1;&lt;"'))


def marked(kind, definition, body):
    """A model whose rule for y calls a function of x that an annotation explains."""
    writer = Writer(2, 4)
    mark = f'<annotation><{kind} xmlns="http://sbml.org/annotations/{kind}" definition="{definition}"/></annotation>'
    return writer.document(
        FunctionDefinitions=[f'<functionDefinition id="f">{mark}{math(f"lambda(a, {body})")}</functionDefinition>'],
        Parameters=[writer.parameter("x", 4, False), writer.parameter("y", 0, False)],
        Rules=[writer.rule("x", "3", rate=True), writer.rule("y", "f(x)")],
    )


def test_functions_that_stand_in_for_others_get_their_meaning():
    assert last(marked("symbols", "http://en.wikipedia.org/wiki/Derivative", "NaN"), "y") == 3
    counts = marked("distribution", "http://en.wikipedia.org/wiki/Poisson_distribution", "a")
    draws = castd.simulate(counts, until=1e-6, points=500, columns=["y"])["y"]
    assert (draws == draws.round()).all() and draws.var() > 2
    with pytest.raises(castd.UnsupportedError, match="Zipf"):
        castd.load(marked("distribution", "http://en.wikipedia.org/wiki/Zipf", "a"))


def whole(*sources, version=2, reference=""):
    """A model made of a submodel from each source."""
    externals = "".join(
        f'<comp:externalModelDefinition comp:id="e{n}" comp:source="{source}" {reference}/>'
        for n, source in enumerate(sources)
    )
    parts = "".join(f'<comp:submodel comp:id="s{n}" comp:modelRef="e{n}"/>' for n in range(len(sources)))
    text = Writer(3, version).document().replace("<sbml ", f"<sbml {COMP} ")
    return text.replace(
        "</model>",
        f"<comp:listOfSubmodels>{parts}</comp:listOfSubmodels></model>"
        f"<comp:listOfExternalModelDefinitions>{externals}</comp:listOfExternalModelDefinitions>",
    )


@pytest.fixture
def saved(tmp_path):
    def save(files, packed):
        folder = tmp_path / "my models"
        folder.mkdir()
        (tmp_path / "secret.xml").write_text(conversion(Writer(3, 2)))
        if packed:
            with zipfile.ZipFile(folder / "all.omex", "w") as archive:
                for name, text in files.items():
                    archive.writestr(name, text)
            return folder / "all.omex"
        for name, text in files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text)
        return folder / "main.xml"

    return save


@pytest.mark.parametrize("packed", [False, True])
def test_submodels_come_from_files_beside_the_model(saved, packed):
    files = {
        "main.xml": whole("parts/middle.xml", "file:old%20one.xml"),
        "parts/middle.xml": whole("../new.xml", version=1, reference='comp:modelRef="m"'),
        "new.xml": conversion(Writer(3, 2), local={"k": 2}),
        "old one.xml": conversion(Writer(2, 4), local={"k": 3}),
    }
    path = saved(files, packed)
    assert [last(path, name) for name in ("s0__s0__A", "s1__A")] == approx(np.exp([-2, -3]))
    assert castd.check(path).ok


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("../secret.xml", "outside"),
        ("..\\secret.xml", "outside"),
        ("parts/../../secret.xml", "outside"),
        ("{secret}", "outside"),
        ("file:{secret}", "outside"),
        ("file://{secret}", "fetches nothing"),
        ("%2E%2E/secret.xml", "outside|does not hold"),
        ("urn:miriam:biomodels.db:BIOMD0000000001", "fetches nothing"),
        ("gone.xml", "gone.xml"),
        ("main.xml", "holds itself"),
        ("back.xml", "holds itself"),
    ],
)
def test_no_other_file_is_read(saved, tmp_path, packed, source, words):
    files = {"main.xml": whole(source.format(secret=tmp_path / "secret.xml"))}
    path = saved(files | ({"back.xml": whole("main.xml")} if source == "back.xml" else {}), packed)
    with pytest.raises(castd.InputError, match=words):
        castd.load(path, task="main.xml" if packed else None)


def test_a_link_does_not_lead_out_of_the_folder(saved, tmp_path):
    path = saved({"main.xml": whole("link.xml")}, packed=False)
    path.with_name("link.xml").symlink_to(tmp_path / "secret.xml")
    with pytest.raises(castd.InputError, match="outside its folder"):
        castd.load(path)


def test_text_has_no_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("part.xml").write_text(conversion(Writer(3, 2)))
    with pytest.raises(castd.InputError, match="no folder"):
        castd.load(whole("part.xml"))


def test_files_that_double_each_other_are_refused(saved):
    files = {f"{n or 'main'}.xml": whole(f"{n + 1}.xml", f"{n + 1}.xml") for n in range(30)}
    with pytest.raises(castd.InputError, match="terms"):
        castd.load(saved(files | {"30.xml": conversion(Writer(3, 2))}, packed=False))


def test_a_change_that_libsbml_refuses_is_an_error():
    parsed = document.parse(conversion(Writer(3, 2)), "mine.xml")
    with pytest.raises(castd.UnsupportedError, match=r"mine\.xml.*setId on <parameter> k"):
        document.put(parsed.getModel().getParameter("k"), id="no name")


def test_no_code_that_libsbml_returns_is_dropped():
    classes = [
        value for value in vars(libsbml).values() if isinstance(value, type) and issubclass(value, libsbml.SBase)
    ]
    coded = {
        name
        for kind in classes
        for name, method in vars(kind).items()
        if "LIBSBML_OPERATION_SUCCESS" in (getattr(method, "__doc__", None) or "") and callable(method)
    }
    assert {"setMath", "removeFromParentAndDelete"} <= coded
    # Lists, libRoadRunner's objects and a draft have methods of these names too.
    coded -= {"append", "insert"}
    others = ("integrator", "runner.integrator", "roadrunner.Logger", "roadrunner.Config", "draft")
    package = Path(castd.__file__).parent
    dropped = [
        f"{path.name}:{node.lineno}"
        for part in ("_sbml", "_simulation", "_exchange", "_curation", "_models")
        for path in (package / part).glob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Expr)
        and isinstance(node.value, ast.Call)
        and getattr(node.value.func, "attr", "") in coded
        and ast.unparse(node.value.func.value) not in others
    ]
    assert dropped == []
