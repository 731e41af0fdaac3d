import pytest
from cellml.cellml_text import model

import castd


@pytest.fixture
def read(require, tmp_path):
    """Loads a model from its parts. Keywords are the parts of files beside it."""
    require("libcellml")

    def load(*parts, version="1.1", **others):
        for name, own in {**others, "main": parts}.items():
            (tmp_path / f"{name}.cellml").write_text(model(*own, version=version), encoding="utf-8")
        return castd.load(tmp_path / "main.cellml")

    return load
