"""Print each of castd's dependencies at the lowest version that pyproject.toml allows, as constraints for pip."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
for requirement in project["dependencies"]:
    if ">=" not in requirement:
        sys.exit(f"Give {requirement} a lower bound in pyproject.toml.")
    print(requirement.replace(">=", "=="))
