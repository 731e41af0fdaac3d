"""Broken and hostile files are refused at once, with the cause, under caps on memory and time."""

import gzip
import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import castd

SBML = castd.load("A -> B; k*A; k = 0.5; A = 1.5; B = 0").sbml
BODY = SBML.split("?>", 1)[1]
LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))


def doubling(first, later, count=40):
    return first + "".join(later.format(n + 1, n) for n in range(count))


BAD = {
    "empty": (lambda: b"", "is empty"),
    "blank": (lambda: " \n\t\n", "is empty"),
    "binary": (lambda: b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "binary"),
    "truncated SBML": (lambda: SBML[:600], "ends too early"),
    "truncated Antimony": (lambda: "model cell()\n  x' = -x\n", "unexpected end of file"),
    "truncated gzip": (lambda: gzip.compress(SBML.encode())[:200], "damaged gzip"),
    "a web page": (lambda: "<html><body>404</body></html>", "not SBML"),
    "entity expansion": (
        lambda: f"<!DOCTYPE sbml [{LAUGHS}]>" + BODY.replace('id="A"', 'name="&e10;" id="A"'),
        "DOCTYPE",
    ),
    "external entity": (lambda: '<!DOCTYPE sbml [<!ENTITY e SYSTEM "file:///nowhere">]>' + BODY, "DOCTYPE"),
    "self import": (lambda: 'import "model.txt"\nx = 1', "imports itself"),
    "decimal comma in SBML": (lambda: SBML.replace('"1.5"', '"1,5"'), "decimal point"),
    "decimal comma in Antimony": (lambda: "x' = -k*x; x = 1; k = 0,5", "decimal point"),
    "three-way division": (lambda: SBML.replace("<times/>", "<divide/><cn>1</cn>"), "two arguments"),
    "undefined symbol": (lambda: SBML.replace("<ci> k ", "<ci> kk "), "'kk', used in reaction"),
    "rules in a circle": (
        lambda: castd.load("x := y; y := z; z = 1").sbml.replace("<ci> z ", "<ci> x "),
        "in a circle",
    ),
    "too large": (lambda: gzip.compress(b" " * 70_000_000, 1), "more than 64 MB"),
    "deep XML": (lambda: SBML.replace("<ci> k </ci>", "<apply><abs/>" * 50_000 + "</apply>" * 50_000), "nested more"),
    "deep brackets": (lambda: "x' = " + "(" * 50_000 + "1" + ")" * 50_000, "brackets nest"),
    "endless sum": (lambda: "x = 1; x' = -x" + " + x" * 50_000, "operators"),
    "doubling functions": (
        lambda: doubling("function f0(x)\nx\nend\n", "function f{0}(x)\nf{1}(x) + f{1}(x)\nend\n"),
        "terms",
    ),
    "doubling modules": (
        lambda: doubling("model m0()\nx = 1\nend\n", "model m{0}()\na: m{1}()\nb: m{1}()\nend\n"),
        "terms",
    ),
    "doubling rules": (lambda: doubling("y0 := time\n", "y{0} := y{1} + y{1}\n"), "terms"),
    "long chain": (lambda: doubling("y0 := time\n", "y{0} := y{1}\n", 3000), "chain of more"),
}


def written(tmp_path, case):
    content = BAD[case][0]()
    (tmp_path / "model.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
    return tmp_path / "model.txt"


@pytest.mark.parametrize("case", BAD)
def test_refused_with_the_file_and_the_cause(tmp_path, case):
    """Reported upstream: broken SBML ends Python. https://github.com/sys-bio/roadrunner/issues/905"""
    resource = pytest.importorskip("resource")

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (1 << 30,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

    command = [sys.executable, "-m", "castd", "show", written(tmp_path, case)]
    ran = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap)
    assert (ran.returncode, ran.stdout) == (2, ""), ran.stderr[-500:]
    assert "model.txt" in ran.stderr and BAD[case][1] in ran.stderr


def test_a_folder(cli, tmp_path):
    ran = cli("simulate", tmp_path)
    assert ran.status == 2 and "is a folder" in ran.err


def test_a_sum_just_within_the_limit_runs():
    table = castd.simulate("x = 0; x' = 1" + " - 1" * 1900, until=1, points=2)
    assert table.x[1] == pytest.approx(-1899)


def test_nothing_that_a_model_names_is_fetched(tmp_path, cli):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/other.xml"
        comp = 'xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true"'
        external = f'<comp:externalModelDefinition comp:id="other" comp:source="{address}"/>'
        listing = f"<comp:listOfExternalModelDefinitions>{external}</comp:listOfExternalModelDefinitions>"
        for text in (
            f'import "{address}"\nx = 1',
            f'<!DOCTYPE sbml SYSTEM "{address}">{BODY}',
            SBML.replace("<sbml ", f"<sbml {comp} ").replace("</sbml>", f"{listing}</sbml>"),
        ):
            (tmp_path / "model.txt").write_text(text)
            assert cli("simulate", tmp_path / "model.txt").status == 2
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("name", ["lambda", "E", "I", "gamma", "__import__", "simulate", "integrator", "stable"])
def test_ids_that_mean_something_elsewhere_are_ordinary(name):
    as_parameter = castd.load(f"x' = {name} - x^2; x = 1; {name} = 1").with_values({name: 4})
    assert castd.simulate(as_parameter).x.iloc[-1] == pytest.approx(2)
    assert castd.bifurcate(as_parameter, {name: (-1, 1)}).points[0].parameters == {name: pytest.approx(0, abs=1e-9)}
    as_state = castd.load(f"{name}' = 3 - {name}; {name} = 1")
    assert castd.steady(as_state).states[0].state == {name: pytest.approx(3)}
    assert castd.classify(as_state).max == pytest.approx(3)
    cells = castd.lattice(as_state, shape=(2,), couple={name: 1}, until=30).data[name]
    assert cells[-1].to_numpy().ravel() == pytest.approx([3, 3])


def test_a_file_name_stays_text_in_a_plot(tmp_path, cli):
    path = tmp_path / "$x_{$ and $y$.ant"
    path.write_text("x' = -x; x = 1")
    for command in ("simulate", "steady", "classify"):
        assert cli(command, path, "--plot", tmp_path / "plot.svg").status == 0


def test_the_whole_interface_from_several_threads():
    def work(seed):
        model = castd.load(f"-> X; {1 + seed / 16}\nX -> Y; B*X\n2 X + Y -> 3 X; X^2*Y\nX -> ; X\nB = 1; X = 1; Y = 1")
        hopf = castd.bifurcate(model, B=(1, 6)).points[0].parameters["B"]
        rests = castd.steady(model).states[0].state["X"], castd.classify(model).max, castd.simulate(model).X.iloc[-1]
        return [hopf, *rests]

    with ThreadPoolExecutor(4) as pool:
        for seed, result in enumerate(pool.map(work, range(12))):
            assert result == pytest.approx([1 + (1 + seed / 16) ** 2, *[1 + seed / 16] * 3])


KERNEL = """
from castd._dynamics.extrema import _standing_out
import numpy as np
print(_standing_out(np.array([1.0, 0, 1]), np.array([1.0, 0, 1]), 0.1).sum())
"""


@pytest.mark.slow
def test_a_shared_damaged_or_unwritable_cache_does_no_harm(tmp_path):
    def run(folder, count=1, preamble=""):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(folder)}
        command = [sys.executable, "-c", preamble + KERNEL]
        processes = [
            subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) for _ in range(count)
        ]
        assert [process.communicate()[0] for process in processes] == ["2.0\n"] * count

    run(tmp_path, count=2)
    for pattern, damage in (
        ("*.nbc", lambda data: data[:900] + bytes(400) + data[1300:]),
        ("*.nbi", lambda data: data[:40]),
    ):
        (path,) = tmp_path.rglob(pattern)
        path.write_bytes(damage(path.read_bytes()))
        run(tmp_path)
    # Permissions do not bind root, so every place is made to refuse.
    refuse = "import tempfile\ndef refuse(*_, **__): raise PermissionError\ntempfile.TemporaryFile = refuse\n"
    run(tmp_path / "unwritable", preamble=refuse)
    assert not list((tmp_path / "unwritable").rglob("*.nb?"))
