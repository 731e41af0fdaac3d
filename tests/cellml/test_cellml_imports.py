"""Models in several files, in a folder or an archive."""

import io
import math
import tempfile
import zipfile
from pathlib import Path

import pytest
from cellml.cellml_text import DECAY, MILLISECOND, component, connection, group, imported, model, units
from hypothesis import given, settings
from hypothesis import strategies as st

import castd
from castd._formats.cellml.sources import LONGEST_IMPORT_CHAIN

slow = pytest.mark.slow
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def in_folder(folder, files):
    for name, parts in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(model(*parts), encoding="utf-8")
    return castd.load(folder / next(iter(files)))


def in_archive(texts, task=None):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in texts.items():
            archive.writestr(name, text)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "m.omex").write_bytes(data.getvalue())
        return castd.load(Path(folder, "m.omex"), task=task)._loaded


def chain(length, *last):
    return {f"{n}.cellml": [imported(f"{n + 1}.cellml", "cell")] for n in range(length)} | {f"{length}.cellml": last}


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (chain(0, imported("0.cellml", "a")), r"circle \(0.cellml -> 0.cellml\)"),
        (chain(2, imported("1.cellml", units="a")), r"circle \(1.cellml -> 2.cellml -> 1.cellml\)"),
        (chain(LONGEST_IMPORT_CHAIN + 1, DECAY), "chain of more than 20 imports"),
        # The long way is found after the short one.
        (chain(21, DECAY) | {"0.cellml": [imported("15.cellml", "a"), imported("1.cellml", "b")]}, "more than 20"),
        (chain(0, imported("lost.cellml", "a")), "'lost.cellml', which is not in its folder"),
        (chain(0, imported("../up.cellml", "a")), "outside its folder"),
        (chain(0, imported("https://example.invalid/a.cellml", "a")), "fetches nothing"),
    ],
)
def test_imports_that_are_refused_at_once(tmp_path, files, message):
    with pytest.raises(castd.InputError, match=message):
        in_folder(tmp_path, files)


@slow
def test_the_longest_chain_keeps_its_connections(require, tmp_path):
    require("libcellml")
    files = chain(LONGEST_IMPORT_CHAIN, component("cell", "<k y", "y = 2 * k"))
    files["0.cellml"] += [component("values", "k=3"), connection("values", "cell", "k")]
    assert castd.simulate(in_folder(tmp_path, files), columns=["y"])["y"].iloc[0] == 6


@slow
def test_imports_that_double_at_each_step_are_refused(require, tmp_path):
    require("libcellml")
    parts = [component("cell", "x=1"), group("cell", "a", "b")]
    files = {f"{n}.cellml": [imported(f"{n + 1}.cellml", "a:cell b:cell"), *parts] for n in range(19)}
    with pytest.raises(castd.InputError, match="more than 100,000 variables"):
        in_folder(tmp_path, files | {"19.cellml": [DECAY]})


@slow
@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ([imported("other.cellml", "pump")], "'pump' is not in the file"),
        ([imported("other.cellml", units="ms"), component("c", "x:ms=1")], "has no unit 'ms'"),
        ([imported("other.cellml", "cell"), component("c", "z=1"), connection("c", "cell", "z")], "names 'z'"),
    ],
)
def test_what_the_other_file_lacks_is_named(read, parts, message):
    with pytest.raises(castd.InputError, match=message):
        read(*parts, other=[DECAY])


# A pool that decays at the rate 1/ms, with its flux in a component inside it. `u` means another thing in each file.
LIBRARY = [
    imported("units.cellml", units="u:ms"),
    component("pool", "<t:u <x0 x=x0 <J", "d(x) = -J"),
    component("flux", "<x J", "J = x"),
    component("unwanted", "z=1"),
    connection("pool", "flux", "x J"),
    group("pool", "flux"),
]
TWO_POOLS = [
    imported("parts/library.cellml", "first:pool second:pool"),
    units("u", 'units="second"'),
    component("main", "t:u a=1 b=5 total <x <y", "total = x + y"),
    connection("main", "first", "t a:x0 x"),
    connection("main", "second", "t b:x0 y:x"),
]
FILES = {"main.cellml": TWO_POOLS, "parts/library.cellml": LIBRARY, "parts/units.cellml": [MILLISECOND]}


@slow
@pytest.mark.parametrize("version", ["1.1", "2.0"])
def test_one_component_imported_twice_from_an_archive(require, version):
    require("libcellml")
    loaded = in_archive({name: model(*parts, version=version) for name, parts in FILES.items()})
    assert loaded.states == ("first_x", "second_x") and "z" not in loaded.structure.symbols
    assert castd.simulate(loaded, until=0.001, columns=["total"])["total"].iloc[-1] == pytest.approx(6 / math.e)


@slow
@settings(max_examples=20)
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 3), st.booleans()), min_size=1, max_size=3))
def test_nothing_is_lost_in_nested_imports(require, levels):
    """Each file's `part` adds up `copies` imported parts and `own` components, which lie inside it or inside the
    first imported one. So the number at the top is known."""
    require("libcellml")
    texts, expected = {f"{len(levels)}.cellml": model(component("part", "<u y", "y = u"))}, 1
    for level, (copies, own, deeper) in reversed(list(enumerate(levels))):
        names = [f"copy{n}" for n in range(copies)] + [f"own{n}" for n in range(own)]
        parts = [imported(f"{level + 1}.cellml", " ".join(f"{name}:part" for name in names[:copies]), "")] * bool(
            copies
        )
        parts += [component(name, "<u y", "y = 10 * u") for name in names[copies:]]
        inputs = " ".join(f"<{name}" for name in names)
        parts.append(component("part", f"{'<u' if level else 'u=1'} y {inputs}", f"y = {' + '.join(['u', *names])}"))
        parts += [connection("part", name, f"u {name}:y") for name in names]
        parts += [group(names[0] if deeper and copies and name[0] == "o" else "part", name) for name in names]
        texts[f"{level}.cellml"], expected = model(*parts), 1 + copies * expected + 10 * own
    loaded = in_archive(texts, "0.cellml")
    [top] = [name for name, entry in loaded.structure.symbols.items() if entry.name == "part.y"]
    assert castd.simulate(loaded, points=2, columns=[top])[top].iloc[0] == expected


def target(component, variable):
    return f"/cellml:model/cellml:component[@name='{component}']/cellml:variable[@name='{variable}']"


def generator(name, *place):
    return f"""<dataGenerator id="{name}"><listOfVariables>
    <variable id="v" target="{target(*place)}" taskReference="run"/>
    </listOfVariables><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>v</ci></math></dataGenerator>"""


SEDML = f"""<sedML xmlns="http://sed-ml.org/sed-ml/level1/version3" level="1" version="3">
<listOfModels><model id="m" language="urn:sedml:language:cellml.1_1" source="main.cellml"><listOfChanges>
<changeAttribute target="{target("main", "a")}/@initial_value" newValue="3"/></listOfChanges></model></listOfModels>
<listOfSimulations>
<uniformTimeCourse id="s" initialTime="0" outputStartTime="0" outputEndTime="0.002" numberOfPoints="4">
<algorithm kisaoID="KISAO:0000019"/></uniformTimeCourse></listOfSimulations>
<listOfTasks><task id="run" modelReference="m" simulationReference="s"/></listOfTasks><listOfDataGenerators>
{generator("a", "main", "t")}{generator("b", "main", "x")}
{generator("c", "second", "t")}{generator("d", "main", "total")}
</listOfDataGenerators></sedML>"""


@slow
def test_an_archives_time_course_with_its_changes_and_outputs(require):
    require("libcellml")
    table = castd.simulate(in_archive({name: model(*parts) for name, parts in FILES.items()} | {"run.sedml": SEDML}))
    assert (len(table), list(table)) == (5, ["time", "first_x", "first_t", "total"])
    assert list(table.iloc[-1]) == pytest.approx([0.002, 3 * math.exp(-2), 2, 8 * math.exp(-2)])


def test_several_models_in_an_archive_are_offered():
    texts = {name: model(*parts) for name, parts in FILES.items()} | {"b.cellml": model(imported("lost.cellml", "a"))}
    with pytest.raises(castd.InputError, match=r"several tasks or models.*\n  main.cellml .*\n  b.cellml [^\n]*$"):
        in_archive(texts)
