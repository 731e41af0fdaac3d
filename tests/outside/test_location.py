"""The tests on other people's files skip in a clone without them, and never when they were asked for."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from outside.location import PARTS, VARIABLE

TESTS = Path(__file__).parents[1]
PROBE = """
import pytest
from outside.location import cases

@pytest.mark.parametrize("path", cases("biomodels/*.xml"))
def test_file(outside, path):
    assert path.is_file()
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("supplied", "parts", "named", "words"),
    [
        ("elsewhere", PARTS, "", ["1 skipped", f"Set {VARIABLE}"]),
        ("shared/outside", PARTS, "", ["1 passed"]),
        ("elsewhere", PARTS, "../elsewhere", ["1 passed"]),
        ("shared/outside", PARTS, "../mistyped", ["1 error", "is not a folder"]),
        ("shared/outside", PARTS[1:], "", ["1 error", "has no files in biomodels"]),
    ],
)
def test_in_a_clone(tmp_path, supplied, parts, named, words):
    clone = tmp_path / "clone"
    (clone / "tests" / "outside").mkdir(parents=True)
    for name in ("pyproject.toml", "tests/conftest.py", "tests/outside/location.py"):
        shutil.copy(TESTS.parent / name, clone / name)
    (clone / "tests" / "test_probe.py").write_text(PROBE)
    for part in parts:
        (tmp_path / supplied / part).mkdir(parents=True)
        (tmp_path / supplied / part / "one.xml").touch()
    environment = os.environ | {"CI": "true", VARIABLE: named}
    command = [sys.executable, "-m", "pytest", "-q"]
    ran = subprocess.run(command, cwd=clone, env=environment, capture_output=True, text=True, timeout=120)
    assert all(word in ran.stdout for word in words), ran.stdout
    assert ran.returncode == ("1 error" in words)


def test_no_other_test_knows_the_folder():
    knowing = {path.name for path in TESTS.rglob("*.py") if '"shared" / "outside"' in path.read_text("utf-8")}
    assert knowing == {"location.py", "test_location.py"}
