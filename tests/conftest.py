import importlib.util
import json
import os
import shutil
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings
from outside import location

# The matrices are small, and test workers already use every core.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "quick", max_examples=40, deadline=None, derandomize=True, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


def pytest_terminal_summary(terminalreporter):
    if any(location.ADVICE in str(report.longrepr) for report in terminalreporter.stats.get("skipped", ())):
        terminalreporter.write_line(location.ADVICE)


@pytest.fixture(scope="session")
def outside():
    """The folder with files from BioModels, Physiome and the SBML Test Suite."""
    return location.folder()


@pytest.fixture(scope="session")
def require():
    def check(*names):
        for name in names:
            if not (shutil.which(name) or (name.isidentifier() and importlib.util.find_spec(name))):
                # CI installs every program and extra, so there a missing one is a failure.
                (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not available")

    return check


@pytest.fixture
def antimony(tmp_path):
    import castd

    def load(text):
        path = tmp_path / "model.ant"
        path.write_text(text, encoding="utf-8")
        return castd.load(path)

    return load


@pytest.fixture
def inner(antimony):
    """The same, as the inner layers see it."""
    return lambda text: antimony(text)._loaded


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capfd):
    from castd._cli.main import main

    def run(*arguments):
        capfd.readouterr()
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Ran(status, *capfd.readouterr())

    return run
