"""Files in languages that castd does not read are named as such, but never at the cost of one that it does."""

import pytest

import castd

FILES = {
    "MATLAB code": [
        "function dy = cell(t, y)\n  dy = -y;\nend\n",
        "% A cell\nk = 2;\n[t, y] = ode45(@(t, y) -k * y, [0 1], 1);\n",
        "clear all; close all\nk = 2;\n",
    ],
    "a NEURON mechanism in NMODL": [
        "TITLE pump\nNEURON {\n  SUFFIX pump\n}\nSTATE { m }\nDERIVATIVE states {\n  m' = (1 - m) / 2\n}\n"
    ],
    "a NEURON script in hoc": ['load_file("nrngui.hoc")\n', "create soma\naccess soma\nsoma { L = 10 }\n"],
    "a NEURON script in Python": ["from neuron import h\nsoma = h.Section()\n"],
    "a Brian model": [
        "from brian2 import *\neqs = '''\ndv/dt = -v / tau : volt\n'''\n",
        "dC/dt = -C / tau : mmolar\n",
    ],
    "Python code without a tellurium model": ["import numpy as np\n\ndef rates(t, y):\n    return -y\n"],
}
QUOTED = "\n".join(text for texts in FILES.values() for text in texts) + "import tellurium as te\nte.loada('y = 1')\n"


@pytest.mark.parametrize(("name", "text"), [(name, text) for name, texts in FILES.items() for text in texts])
def test_named_by_content_with_a_remedy(tmp_path, cli, name, text):
    (tmp_path / "model.txt").write_text(text)
    for command in (["simulate"], ["check"], ["new", tmp_path / "copy", "--from"]):
        ran = cli(*command, tmp_path / "model.txt")
        assert ran.status == 2 and f"model.txt is {name}, " in ran.err and "Antimony" in ran.err


@pytest.mark.parametrize("name", ["model.m", "model.mod", "model.hoc", "model.py", "model.ipynb"])
@pytest.mark.parametrize("comment", [f"/*\n{QUOTED}*/", "".join(f"# {line}\n" for line in QUOTED.split("\n"))])
def test_antimony_stays_antimony_whatever_its_name_and_comments(tmp_path, name, comment):
    path = tmp_path / name
    path.write_text(f"{comment}\nspecies clc = 1\nclc -> ; create * clc\ncreate = 2\n")
    assert castd.load(path).states == ("clc",)
    path.write_text(f"{comment}\nspecies x = 1\nx -> ; k * x\nk = = 2  // (a).*b\nimport more.ant\n")
    with pytest.raises(castd.InputError, match="not valid Antimony"):
        castd.load(path)


def test_the_ending_decides_where_the_content_does_not(tmp_path):
    for name, words in (("values.m", "is MATLAB code"), ("values.ant", "not valid Antimony")):
        (tmp_path / name).write_text("% Rates\nk = 2;\n")
        with pytest.raises(castd.InputError, match=words):
            castd.load(tmp_path / name)
