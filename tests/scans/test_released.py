"""Checkpoints that an earlier release wrote."""

import shutil
from pathlib import Path

import pytest

import castd
from castd._models.catalogue import model_folders
from castd._models.loading import resolve_model
from castd._scans import journal
from castd._scans.jobs import RegimeJob


def test_one_of_a_catalogue_model_opens_whole_unless_the_model_has_changed(tmp_path, monkeypatch):
    checkpoint = shutil.copy(Path(__file__).with_name("released.jsonl"), tmp_path)
    options = {"v_in": [0.01, 0.05], "checkpoint": checkpoint, "jobs": 1, "timeout": None}
    monkeypatch.setattr(RegimeJob, "__call__", lambda *_: pytest.fail("A point was run again."))
    assert list(castd.scan("zuo2020", **options).table["regime"]) == ["rest", "periodic"]
    edited = tmp_path / "edited.xml"
    edited.write_text(resolve_model("zuo2020").source.replace("<minus/>", "<plus/>", 1), "utf-8")
    with pytest.raises(castd.InputError, match="differ in the model"):
        castd.scan(edited, **options)


def test_each_former_digest_still_names_a_catalogue_model():
    models = [resolve_model(name) for name in model_folders()]
    for digest in journal._FORMER_DIGESTS:
        assert sum(journal._once_named(model, digest) for model in models) == 1
