import warnings

import pytest

import castd


@pytest.fixture
def ode(tmp_path):
    """Saves a text as a file, with `done` after it."""

    def save(text, name="model.ode"):
        path = tmp_path / name
        path.write_text(f"{text}\ndone\n", encoding="utf-8")
        return path

    return save


@pytest.fixture
def read(ode):
    """The model in a text, and the warnings that reading it gives."""

    def load(text):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            model = castd.load(ode(text))
        return model, [str(warning.message) for warning in caught]

    return load
