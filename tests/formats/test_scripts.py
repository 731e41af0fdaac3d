"""Tellurium scripts and notebooks are read, and never run."""

import json
import math
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import castd
from castd._formats.scripts import script_models

DECAY = "x' = -k*x; x = 1; k = 2"
OTHER = "x' = -k*x; x = 1; k = 3"

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def script(tmp_path):
    def write(text, name="script.py"):
        text = text.replace("DECAY", f'"{DECAY}"').replace("OTHER", f'"{OTHER}"')
        (tmp_path / name).write_text("import tellurium as te\n" + text, "utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def notebook(tmp_path):
    def write(*cells):
        entries = []
        for cell in cells:
            kind, text = cell if isinstance(cell, tuple) else ("code", cell)
            is_own = kind in ("antimony", "omex")
            metadata = {"tellurium": {"te_cell_type": kind}} if is_own else {}
            source = text.replace("DECAY", f'"{DECAY}"').replace("OTHER", f'"{OTHER}"').splitlines(keepends=True)
            entries.append({"cell_type": "code" if is_own else kind, "metadata": metadata, "source": source})
        (tmp_path / "book.ipynb").write_text(json.dumps({"cells": entries, "nbformat": 4}, indent=1))
        return tmp_path / "book.ipynb"

    return write


def rate(path, **options):
    table = castd.simulate(castd.load(path, **options), until=1, points=2)
    return round(-math.log(table.x[1]), 6)


@pytest.mark.parametrize(
    "text",
    [
        "r = te.loada(DECAY)",
        "te.loadAntimonyModel(ant=DECAY).plot()",
        "import antimony as sb\nsb.loadString(DECAY)",
        "from antimony import *\nloadAntimonyString(DECAY)",
        "from tellurium import loada as read\nread(DECAY)",
        "text: str = DECAY\nsame = text\nr = te.loadSBMLModel(te.antimonyToSBML(same))",
        "text = OTHER\ntext = DECAY\nr = te.loada(text)\ntext = OTHER",
        "rates = \"x' = -k*x\\n\"\nrates += 'x = 1;'\nr = te.loada(rates + ('k = ' '2'))",
        "r = te.loada('\\n'.join([OTHER, 'k = 2']))",
        "r = te.loada(textwrap.dedent(f'''\n  x\\' = -k*x  # \\beta, \\mu\n  x = 1; k = 2\n'''))",
        "def main():\n    r = te.loada(TEXT)\nTEXT = DECAY\nif __name__ == '__main__':\n    main()",
        "class Cell:\n    def __init__(self):\n        text = DECAY\n        self.k = te.loada(text)",
        "text = DECAY\nfor run in range(3):\n    r = te.loada(text)\nr = te.loada(text)",
        "with open('log', 'w') as log:\n    text = DECAY\nr = te.loada(text)",
        "%matplotlib inline\nr = te.loada(DECAY)\nprint r.k, r.x\nif r: print 'done'",
        "r\u00a0=\u00a0te.loada(\u201cx\u2019 = \u2212k*x; x = 1; k = 2\u201d)",
        "r = te.loada(DECAY)\nr.integrator.stiff = True\nr.selections = ['x']\nr.setIntegrator('rk4')\nd['k'] = r.k",
    ],
)
def test_the_string_is_found(script, text):
    assert rate(script(text, "any name")) == 2


def test_nothing_is_run(script, tmp_path):
    assert rate(script(f"open({str(tmp_path / 'ran')!r}, 'w')\nr = te.loada(DECAY)\nraise SystemExit")) == 2
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "text",
    [
        "r = te.loada(f'k = {2}')",
        "r = te.loada('k = %g' % 2)",
        "r = te.loada(DECAY.replace('2', '3'))",
        "r = te.loada(open('model.ant').read())",
        "text = DECAY\ntext += extra()\nr = te.loada(text)",
        "text = DECAY\nif fast:\n    text = OTHER\nr = te.loada(text)",
        "text = DECAY\ntry:\n    text = OTHER\nexcept OSError:\n    pass\nr = te.loada(text)",
        "text = DECAY\nfor text in texts:\n    r = te.loada(text)",
        "text = DECAY\nwhile more():\n    r = te.loada(text); text += 'k = 3'",
        "text = DECAY\nmodels = [te.loada(text) for text in texts]",
        "text = DECAY\ntext, other = pair\nr = te.loada(text)",
        "text = DECAY\nfrom elsewhere import text\nr = te.loada(text)",
        "def change():\n    global text\n    text = OTHER\ntext = DECAY\nchange()\nr = te.loada(text)",
        "text = DECAY\ndef run(text):\n    return te.loada(text)",
        "text = DECAY\ntext = OTHER\ndef run():\n    return te.loada(text)",
        "def outer(text):\n    def inner():\n        return te.loada(text)\ntext = DECAY",
        "text = 'x = 1;'\n" + "text = text + text\n" * 60 + "r = te.loada(text)",
    ],
)
def test_a_string_that_may_be_another_is_refused_by_line(script, text):
    line = next(number for number, row in enumerate(text.split("\n"), 2) if "loada" in row)
    with pytest.raises(castd.UnsupportedError, match=rf"script.py, line {line}: the Antimony string is computed"):
        castd.load(script(text))


def test_a_file_that_the_script_loads_is_named(script):
    with pytest.raises(castd.UnsupportedError, match=r"line 2: .*'cell\.ant'\. Give castd that file"):
        castd.load(script("r = te.loada('cell.ant')"))


def test_one_of_several_is_chosen(script, cli):
    path = script(f"slow = te.loada(DECAY)\nr = te.loada('''model fast()\n{OTHER}\nend''')\nr = te.loada(made())")
    ran = cli("steady", path)
    assert ran.status == 2 and "--task NAME:\n  slow: line 2\n  fast: line 3\n  line6: line 6, computed" in ran.err
    assert [rate(path, task="slow"), rate(path, task="fast"), rate(path, preset="fast"), rate(path, task="line2")] == [
        *(2, 3, 3, 2)
    ]
    assert cli("steady", path, "--task", "fast").status == 0
    assert "Did you mean 'fast'" in cli("steady", path, "--task", "fats").err
    findings = castd.check(path).findings
    assert {finding.line for finding in findings} == {None, 2, 4, 6} and findings[-1].kind == "incomplete"


@pytest.mark.parametrize(
    "change",
    [
        "r.k = 5",
        "r.k *= 2",
        "r['init(x)'] = 5",
        "r.model['k'] = 5",
        "r.model.k = 5",
        "r.setValue('k', 5)",
        "setattr(r, name, 5)",
        "r.addReaction('J', [], ['x'], '1')",
        "for r.k in (1, 2): pass",
        "same = r; same[name] = 5",
        "def run(model): model.k = 5",
    ],
)
def test_later_changes_are_not_taken_and_a_warning_says_so(script, change):
    path = script(f"r = te.loada(DECAY)\nother = te.loada(OTHER)\n{change}\n")
    with pytest.warns(UserWarning, match=r"changes the model after loading it \(line 4\).*--set"):
        assert rate(path, task="r") == 2
    if "def" not in change:
        assert rate(path, task="other") == 3


def test_the_first_run_gives_the_defaults(script):
    assert list(castd.simulate(script("r = te.loada(DECAY)\nr.simulate(0, 3, 4)\nr.simulate(0, 9)")).time) == [
        0,
        1,
        2,
        3,
    ]
    assert list(castd.simulate(script("r = te.loada(DECAY)\nr.simulate(end=2, steps=2)")).time) == [0, 1, 2]
    assert castd.simulate(script("r = te.loada(DECAY)\nr.simulate(start, 7)")).time.iloc[-1] == 100


@pytest.mark.parametrize(
    "text",
    [
        "r = te.loada('''\nx = 1\n\ny = = 2\n''')",
        "r = te.loada('''\\\nx = \\\n1\\nz = 1\ny = = 2\n''')",
        "r = te.loada(r'''\n# \\n\ny = = 2''')",
        "µ = 1; r = te.loada('x = 1\\n'  # a '\\n'\n\n  'y = = 2\\n'\n  'z = 1')",
        "last = '''\ny = = 2\n'''\nfirst = '''x = 1\n\n\n'''\nr = te.loada(first + last)",
    ],
)
def test_antimonys_errors_give_the_scripts_line(script, text):
    line = next(number for number, row in enumerate(text.split("\n"), 2) if "= =" in row)
    with pytest.raises(castd.InputError, match=rf"script.py, line {line}: not valid Antimony"):
        castd.load(script(text))


def test_findings_give_the_scripts_line(script):
    path = script("r = te.loada('''\n  x' = -k*x + y\n  x = 1; k = 1\n  k = 2\n''')\nr.k = 3")
    found = {
        (finding.line, finding.kind)
        for finding in castd.check(path).findings
        if finding.line and finding.kind != "vcell"
    }
    assert found == {(3, "undefined"), (5, "twice-assigned"), (7, "script")}


def test_a_script_that_python_rejects(script):
    with pytest.raises(castd.InputError, match=r"script.py, line 3: not valid Python"):
        castd.load(script("r = te.loada(DECAY)\nfor in r:"))


def test_a_notebook_with_magics(notebook):
    path = notebook(
        ("markdown", "# Decay\nUse `te.loada(OTHER)`."),
        "!pip install tellurium\n%matplotlib inline\nimport tellurium as te\nte.loada?\nfiles = !ls",
        "%%bash\nte.loada(OTHER)",
        "this is no Python (",
        "  text = DECAY",
        "%%time\n%time r = te.loada(text)",
    )
    assert rate(path) == 2
    with pytest.raises(castd.InputError, match=r"book.ipynb, cell 2, line 3: not valid Antimony"):
        castd.load(notebook("import tellurium as te", "%%capture\nte.loada('''\nx = = 1\n''')"))
    with pytest.raises(castd.UnsupportedError, match=r"cell 3, line 1: the Antimony string is computed"):
        castd.load(notebook("text = DECAY", "text += `old`", "te.loada(text)"))


def test_telluriums_own_cells(notebook):
    tasks = 'first = model "fast" with k = 9\nsim = simulate uniform(0, 5, 10)'
    path = notebook(
        ("antimony", f"model slow()\n{DECAY}\nend"),
        "slow.simulate(0, 7, 8)",
        ("omex", f"model *fast()\n{OTHER}\nend\n{tasks}"),
    )
    assert rate(path, task="slow") == 2 and len(castd.simulate(castd.load(path, task="slow"))) == 8
    with pytest.warns(UserWarning, match="without the tasks and the values that they change"):
        assert rate(path, task="fast") == 3
    assert rate(notebook(f"%%antimony\n{DECAY}")) == 2


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"cells": [{"cell_type": "code", "source": "1 + 1"}]}', "without a tellurium model"),
        ('{"cells": [{"cell_type": "code", "source": "from brian2 import *"}]}', "a Brian model"),
        ('{"cells": [{"cell_type": "code", "source": "r = te.loada(("}]}', "cell 1, line 1: not valid Python"),
        ('{"cells": [{"cell_type": "co', "damaged notebook"),
        ('{"cells": [3]}', "damaged notebook"),
        ('{"cells": ' + "[" * 100_000, "damaged notebook"),
        ("import tellurium\ntellurium.loada('a'" + " + 'a'" * 50_000 + ")", "cannot parse|too deeply"),
    ],
    ids=range(7),
)
def test_bad_input(tmp_path, text, words):
    (tmp_path / "file").write_text(text)
    with pytest.raises(castd.InputError, match=words):
        castd.load(tmp_path / "file")


_ROWS = st.lists(st.text("ab =;\\'\"µ\t{}", max_size=6), min_size=1, max_size=4).map("\n".join)


@given(st.lists(_ROWS, min_size=1, max_size=3), st.booleans())
def test_the_string_is_the_one_that_python_would_make(parts, is_spread):
    text = "te.loada(('x = 1;' + " + (" +\n" if is_spread else " ").join(map(repr, parts)) + "))"
    (model,) = script_models(text, "script")
    assert "\n".join(row for row, _, _ in model.lines) == "x = 1;" + "".join(parts)


_PIECES = [
    "r = ",
    "te.loada(",
    "t",
    "t = ",
    "'x = 1'",
    '"""',
    ")",
    "\n",
    "\n  ",
    " + ",
    "if t:",
    "def f():",
    "%",
    "r.x = 1",
]
_PIECES += ["lambda: ", "*", "**", ".join(", "[", "]", "f'", "'", "\\", "print ", "r.simulate(", "class C:", ","]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(_PIECES), max_size=12).map("".join))
def test_any_code_gives_a_model_or_a_clear_error(text):
    with warnings.catch_warnings(action="ignore"):
        try:
            assert castd.load(f"import tellurium as te\nt = 'x = 1'\n{text}\nte.loada(t)").sbml
        except castd.InputError as error:
            assert "the model text" in str(error)
