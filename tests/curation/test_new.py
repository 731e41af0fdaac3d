import gzip
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import castd
from castd._curation import toml

BINDING = "species A = 2, B = 0\nJ: A -> B; k * A - lambda * B // binding\nk = 0.1; lambda = 0.05\n"


def test_a_new_folder_is_clean_and_validates_and_each_check_can_fail(tmp_path, cli):
    folder = tmp_path / "lab" / "models" / "my pool-2"
    assert cli("new", folder, "--json").json["files"] == ["model.ant", "manifest.toml", "claims.toml"]
    assert castd.check(folder).findings == ()
    assert [(claim.verdict, claim.ok) for claim in castd.validate(folder).claims] == [("reference", True)] * 2
    assert not any(claim.ok for claim in castd.validate(folder, values={"k_out": 0.505}).claims)
    assert [path.name for path in tmp_path.iterdir()] == ["lab"]


@pytest.mark.parametrize("name", ["m.ant", "m.xml", "m.omex", "m.xml.gz"])
def test_from_a_file(tmp_path, cli, name):
    source = tmp_path / name
    if name == "m.ant":
        source.write_text(BINDING, "utf-16")
    elif name == "m.xml.gz":
        source.write_bytes(gzip.compress(castd.load(BINDING).sbml.encode()))
    else:
        castd.export(BINDING, source)
    assert cli("new", tmp_path / "copy", "--from", source, "--until", 20).status == 0
    source.unlink()
    result = castd.validate(tmp_path / "copy")
    assert result.ok and {claim.verdict for claim in result.claims} == {"regression"}
    assert not any(claim.ok for claim in castd.validate(tmp_path / "copy", values={"k": 0.101}).claims)
    assert castd.simulate(tmp_path / "copy")["time"].iloc[-1] == 20
    if name == "m.ant":
        assert (tmp_path / "copy" / "model.ant").read_text("utf-8") == BINDING


def test_a_copy_of_a_curated_model_has_its_imports_and_presets_but_not_its_standing(tmp_path):
    copy = castd.load(castd.new(tmp_path / "mine", source="depitta2009").path)
    assert (copy.status, copy._loaded.manifest.citation.doi) == ("unpublished", "")
    assert copy._loaded.manifest.presets == castd.load("depitta2009")._loaded.manifest.presets
    assert castd.simulate(copy).equals(castd.simulate("depitta2009"))


def test_nothing_is_overwritten_or_left_behind(tmp_path, cli, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "taken").mkdir()
    (tmp_path / "file").write_text("x' = x^2; x = 1", "utf-8")
    for name in ("taken", "file", "file/pool", "", ".", "pool.ant", "zuo2020", "a" * 300):
        assert cli("new", name).status == 2, name
    assert cli("new", "lab/pool", "--from", "missing.ant").status == 2
    ran = cli("new", "lab/pool", "--from", "file")
    assert ran.status == 1 and "--until" in ran.err
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["file", "taken"]


@given(st.dictionaries(st.text(), st.text() | st.floats(allow_nan=False) | st.lists(st.booleans() | st.integers())))
def test_any_text_stays_text_in_toml(entries):
    assert tomllib.loads(toml.table("", {"entries": entries} | entries)) == {"entries": entries} | entries
