import io
import subprocess
import sys

import pandas as pd
import pytest

import castd


def test_list(cli):
    statuses = {entry["id"]: entry["status"] for entry in cli("list", "--json").json["models"]}
    assert (statuses["matrosov2019_cell"], statuses["matrosov2019_pair"]) == ("reconstructed", "corrected")
    assert all(name in cli("list").out for name in statuses)


@pytest.mark.parametrize("arguments", [["--help"], ["list"]])
def test_quick_commands_load_nothing_heavy(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "castd", *arguments]
    imported = {
        line.split("|")[-1].strip()
        for line in subprocess.check_output(command, stderr=subprocess.STDOUT, text=True).splitlines()
    }
    assert "castd._cli.main" in imported
    assert not imported & {"numpy", "pandas", "libsbml", "roadrunner", "antimony", "casadi", "numba", "matplotlib"}


def test_show(cli):
    text = " ".join(cli("show", "matrosov2019_cell").out.split())
    assert all(
        part in text for part in ("(reconstructed)", "dC/dt =", "O_delta 0.4 µM/s calibrated", "Presets", "Errata")
    )


def test_simulate_gives_the_same_numbers_every_way(cli, tmp_path):
    arguments = ["simulate", "zuo2020", "--preset", "fig2c", "--set", "Ca_er=2", "--until", 50, "--points", 6]
    arguments += ["--columns", "IP3,Ca_cyt"]
    expected = castd.simulate(castd.load("zuo2020").with_values(v_in=0.033, Ca_er=2), until=50, points=6)
    assert cli(*arguments, "-o", tmp_path / "out.csv").out == ""
    for table in (
        pd.read_csv(io.StringIO(cli(*arguments).out)),
        pd.read_csv(tmp_path / "out.csv"),
        pd.DataFrame(document := cli(*arguments, "--json").json, columns=document["columns"]),
    ):
        pd.testing.assert_frame_equal(table, expected[["time", "IP3", "Ca_cyt"]], check_dtype=False, rtol=1e-13)


@pytest.mark.parametrize(
    ("command", "keys"),
    [
        ("simulate", {"time"}),
        ("steady", {"states"}),
        ("classify", {"regime", "period", "peaks_per_period", "min", "max", "lyapunov"}),
    ],
)
def test_json_and_plot_together(cli, tmp_path, command, keys):
    assert keys <= cli(command, "matrosov2019_cell", "--json", "--plot", tmp_path / "plot.png").json.keys()
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("simulat zuo2020", "Did you mean 'simulate'"),
        ("simulate zuo202", "Did you mean 'zuo2020'"),
        ("simulate missing.ant", "no file missing.ant"),
        ("simulate zuo2020 --preset fig2", "Did you mean 'fig2"),
        ("simulate zuo2020 --set vin=1", "Did you mean 'v_in'"),
        ("simulate zuo2020 --columns Ca_cit", "Did you mean 'Ca_cyt'"),
        ("simulate zuo2020 --untill 5", "Did you mean '--until'"),
        ("classify zuo2020 --variable ip3", "Did you mean 'IP3'"),
        ("simulate zuo2020 --set v_in=nan", "finite number"),
        ("simulate zuo2020 --set v_in=1e999", "finite number"),
        ("simulate zuo2020 --set v_in=0,5", "decimal point"),
        ("simulate zuo2020 --set v_in", "NAME=VALUE"),
        ("simulate zuo2020 --set ip3_gate=1", "a rule defines it"),
        ("simulate zuo2020 --set cytosol=0", "above 0"),
        ("simulate zuo2020 --until -1", "above 0"),
        ("simulate zuo2020 --points 1", "at least 2"),
        ("simulate zuo2020 --points 1e12", "fewer points"),
        ("simulate zuo2020 -o nowhere/out.csv", "no folder"),
        ("steady zuo2020 --plot out.doc", ".png"),
    ],
)
def test_bad_input_exits_2_with_the_remedy(cli, arguments, words):
    ran = cli(*arguments.split())
    assert (ran.status, ran.out) == (2, "")
    assert words in ran.err


def test_a_failed_run_exits_1_and_keeps_the_old_file(cli, tmp_path):
    (tmp_path / "blow.ant").write_text("x' = x^2; x = 1")
    (tmp_path / "out.csv").write_text("old")
    ran = cli("simulate", tmp_path / "blow.ant", "-o", tmp_path / "out.csv")
    assert (ran.status, ran.out, len(ran.err.splitlines())) == (1, "", 1)
    assert (tmp_path / "out.csv").read_text() == "old"
