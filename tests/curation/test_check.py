import re
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import castd
from castd._curation import templates
from castd._curation.antimony_source import AntimonySource
from castd._sbml.antimony import numbered

FAULTY = """\
// k_out = 7 in a comment is no assignment
compartment cell = 2
substanceOnly species B in cell = 3
species Ca in cell = 0.1, x = 1
influx: -> Ca; cell * (v_in + stimulus)
pump: Ca -> 0.5 B; cell * k_otu * Ca * B
k_out = 0.5; v_in = 1
on := time > 20 && time < 20.5
stimulus := piecewise(5, on, 0)
v_in = 2
g := 1
g' = 2
q := hill(Ca)
x -> ; pump * rem(Ca, 2)
Z -> ; Z
Z' = 1
"""
POOL = templates.MODEL.replace("NAME", "pool")


@pytest.fixture
def write(tmp_path):
    def save(text, name="model.ant", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding)
        return tmp_path / name

    return save


def found(model, *kinds):
    return [
        (finding.line, finding.severity, finding.kind, finding.symbol)
        for finding in castd.check(model).findings
        if (finding.kind in kinds if kinds else finding.severity != "note")
    ]


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1


def test_all_findings_come_at_once_from_a_file_that_load_refuses(write, cli):
    path = write(FAULTY)
    with pytest.raises(castd.InputError):
        castd.load(path)
    assert found(path) == [
        (3, "warning", "vcell", "B"),
        (4, "warning", "vcell", "x"),
        (6, "error", "undefined", "k_otu"),
        (6, "warning", "vcell", "pump"),
        (7, "warning", "unused", "k_out"),
        (8, "warning", "pulse", "on"),
        (10, "error", "twice-assigned", "v_in"),
        (12, "error", "twice-assigned", "g"),
        (13, "error", "undefined", "hill"),
        (14, "warning", "copasi", "_J0"),
        (14, "warning", "vcell", "_J0"),
        (14, "warning", "vcell", "_J0"),
        (16, "error", "twice-assigned", "Z"),
    ]
    ran = cli("check", path)
    assert ran.status == 1 and f"{path}:6: error [undefined]" in ran.out and "'k_out'?" in ran.out
    assert cli("check", path, "--json").json["counts"]["error"] == 5


def test_warnings_fail_only_a_strict_check(write, cli):
    assert cli("check", write(POOL), "--strict").status == 0
    path = write(POOL.replace("\nend", "\n  spare = 1 per_s\nend"))
    assert (cli("check", path).status, cli("check", path, "--strict").status) == (0, 1)


@pytest.mark.parametrize(
    "content",
    [b"", b"\x00\x01\x02" * 50, b"J: A -> B; k * (", b"<sbml><model", b"<html/>", b'import "model.ant"', b"// nothing"],
)
def test_an_unreadable_file_exits_with_2(tmp_path, cli, content):
    (tmp_path / "model.ant").write_bytes(content)
    ran = cli("check", tmp_path / "model.ant")
    assert ran.status == 2 and "model.ant" in ran.err and not ran.out


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("k = 1\nk = 2", [(2, "error")]),
        ("k = 1\nk = 1", [(2, "warning")]),
        ("a := 1\n\na := 2", [(3, "error")]),
        ("a = 1\na := 2", [(2, "warning")]),
        ("a = 0; a' = 1\na' = 2", [(2, "error")]),
        ("species A = 1, \\\n  B = 2\nB = 3", [(3, "error")]),
        ("A = 1; J: A -> ; A\nJ: A -> ; 2 * A", [(2, "error")]),
        ("A = 1; J: A -> ; A\nJ = 2 * A", [(2, "error")]),
        ('model m()\n k = 1\n model notes "k = 3"\n k = 2\nend', [(4, "error")]),
        ("A = 1; J: A -> ;\nJ = 2 * A", []),
        ("k = 1; at time > 1: k = 2\nE: at time > 2: j = 1, k = 3\nj = 0", []),
        ("model a() k = 1; end\nmodel b()\n k = 2; s: a(); s.k = 3\nend", []),
        ("function f(k)\n k\nend\nk = 1; a = 0; a' = f(k); b := k == 1", []),
        ("k = 1 /* k = 2 */\n# k = 3\nunit u = second; unit v = second", []),
    ],
)
def test_second_assignments(write, text, expected):
    assert [entry[:2] for entry in found(write(text), "twice-assigned")] == expected


@given(st.lists(st.tuples(st.sampled_from("abc"), st.sampled_from(["\n", "; ", " // a = 0\n", "\n\n"])), min_size=1))
def test_each_replaced_value_is_found_on_its_line(statements):
    text, expected, seen = "", [], set()
    for value, (name, separator) in enumerate(statements):
        if name in seen:
            expected.append((name, text.count("\n") + 1))
        seen.add(name)
        text += f"{name} = {value}{separator}"
    _, faults = AntimonySource(numbered(text, "text"), "text").compile()
    assert [(fault.symbol, fault.place.line) for fault in faults] == expected


def test_a_finding_in_an_import_names_that_file(write):
    library = write("\nmodel part(A)\n  A -> ; k_typo * A\nend\n", "library.ant")
    (finding,) = (
        finding
        for finding in castd.check(write('import "library.ant"\nmodel *m()\n species A = 1; p: part(A)\nend')).findings
        if finding.severity == "error"
    )
    assert (finding.file, finding.line) == (str(library.resolve()), 3)


def test_unit_errors_name_both_units_and_survive_other_errors(write):
    text = POOL.replace("0.5 per_s", "0.5 uM_per_s").replace("cytosol * v_in", "cytosol * v_ni")
    errors = [finding for finding in castd.check(write(text)).findings if finding.severity == "error"]
    assert [(error.line, error.kind) for error in errors] == [
        (line_of(text, "influx:"), "undefined"),
        (line_of(text, "pump:"), "units"),
    ]
    assert "where µmol/s is needed" in errors[1].message


def test_a_bare_number_is_reported_for_turning_the_unit_check_off(write):
    text = POOL.replace("cytosol * k_out", "2 * cytosol * k_out")
    assert found(write(text)) == [(line_of(text, "pump:"), "warning", "units-unchecked", "pump")]


def test_a_fractional_hill_term_is_no_error(write):
    source = (castd.load("zuo2020")._loaded.folder / "model.ant").read_text("utf-8")
    bell = "k_CaA^n * Ca_cyt^n / ((Ca_cyt^n + k_CaA^n) * (Ca_cyt^n + k_CaI^n))"
    result = castd.check(write(source.replace("* calcium_gate *", f"* {bell} *")))
    assert result.ok and "(x / K)^n" in result.findings[0].message


@pytest.mark.parametrize(
    ("stimulus", "is_risky"),
    [
        ("s := piecewise(1, time > 20 && time < 20.5, 0)", True),
        ("s := piecewise(1, time > 500 && time < 501, 0)", True),
        ("s := piecewise(1, time - 10 * floor(time / 10) < 0.1, 0)", True),
        ("s := exp(-((time - 50) / 0.01)^2)", True),
        ("s := piecewise(1, time > 20, 0)", False),
        ("s := sin(time)", False),
        ("s = 0; at time > 20: s = 1; at time > 20.5: s = 0", False),
    ],
)
def test_pulses(write, stimulus, is_risky):
    assert found(write(f"A = 0; A' = s - A\n{stimulus}"), "pulse") == [(2, "warning", "pulse", "s")] * is_risky


def test_the_pulse_of_an_export_is_safe(write, tmp_path):
    path = write("A = 0; A' = piecewise(1, time > 20 && time < 20.5, 0) - A")
    assert not found(castd.export(path, tmp_path / "safe.xml").path, "pulse")


def test_what_another_program_refuses_or_adds_up(write):
    path = write("A = 1; A' = -s\ns := piecewise(1, A > 2, 2, A > 0.5, 0)")
    assert found(path, "vcell", "copasi") == [(2, "warning", "vcell", "s")]
    assert [entry[2] for entry in found(write("A = 1; A' = -b\nvar b = 1; 0 = b - 2 * A"))] == ["copasi", "vcell"]


@pytest.mark.parametrize("name", ["w", "pulse", "tolerance", "operators", "amounts", "both", "npars", "conflicts"])
def test_a_finding_does_not_depend_on_a_name(write, name):
    path = write(f"{name}' = 1\n{name} = 0\nat {name} > 1: {name} = 0")
    assert found(path) == [(1, "warning", "vcell", name)]
    assert found(write(f"A -> ; {name}(A)\nA = 1")) == [(1, "error", "undefined", name)]
    text = castd.load(f"{name} = 1; A = 1; A' = -{name}").sbml.replace(f'"{name}" value="1"', f'"{name}"')
    assert [entry[1:] for entry in found(write(text, "m.xml"))] == [(("error", "undefined", name))]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_sbml_has_its_own_line_numbers(write, encoding):
    text = "\n\n" + castd.load(POOL).sbml.replace("<ci> v_in </ci>", "<ci> v_ni </ci>")
    text = re.sub(r'( *<parameter id="k_out".*\n)', r"\1\1", text.replace('units="per_s"', 'units="uM"'))
    assert found(write(text, "model.xml", encoding)) == [
        (line_of(text, '<parameter id="v_in"'), "warning", "unused", "v_in"),
        (line_of(text, '<parameter id="k_out"') + 1, "error", "twice-assigned", "k_out"),
        (line_of(text, '<reaction id="influx"'), "warning", "units-unchecked", "influx"),
        (line_of(text, "v_ni"), "error", "undefined", "v_ni"),
        (line_of(text, '<reaction id="pump"'), "error", "units", "pump"),
    ]


def test_an_undefined_function_and_a_circle_in_sbml(write):
    sbml = castd.load("a := 2 * b; b := sin(c); c = 1").sbml
    text = sbml.replace("<sin/>", "<ci> wave </ci>")
    assert found(write(text, "f.xml"), "undefined") == [(line_of(text, "wave"), "error", "undefined", "wave")]
    assert [entry[1:3] for entry in found(write(sbml.replace("<ci> c </ci>", "<ci> a </ci>"), "c.xml"), "invalid")] == [
        ("error", "invalid")
    ]


@pytest.mark.parametrize(
    ("right", "wrong", "symbol"),
    [
        ('species="Ca"', 'species="Cb"', "Cb"),
        ('species="Ca"', 'species="pump"', "influx"),
        ('compartment="cytosol"', 'compartment="er"', "Ca"),
    ],
)
def test_a_wrong_reference_in_sbml_is_a_finding(write, right, wrong, symbol):
    text = castd.load(POOL).sbml.replace(right, wrong, 1)
    errors = [entry for entry in found(write(text, "model.xml")) if entry[1] == "error"]
    assert [entry[3] for entry in errors] == [symbol] and 0 <= line_of(text, wrong) - errors[0][0] <= 2


def test_text_models_and_archives_can_be_checked(tmp_path):
    assert found("A = 1\nA' = -k * A") == [(2, "error", "undefined", "k")]
    model = castd.load("A = 1; A' = -A; spare = 2")
    for source in (model, castd.export(model, tmp_path / "m.omex").path):
        assert found(source) == [(None, "warning", "unused", "spare")]


@pytest.mark.parametrize(
    ("file", "right", "wrong", "hint"),
    [
        ("manifest.toml", "summary =", "sumary =", "'summary'"),
        ("manifest.toml", "v_in = 0 }", "v_inn = 0 }", "'v_in'"),
        ("claims.toml", "tolerance = 1e-7", "tolerence = 1e-7", "'tolerance'"),
        ("claims.toml", "until = 2", "untill = 2", "'until'"),
        ("claims.toml", "expected = 0.1", "expected = = 0.1", "not valid TOML"),
        ("claims.toml", '"decay.values.Ca[-1]"', "\"__import__('os').mkdir(decay)\"", "decay"),
    ],
)
def test_a_mistake_in_a_manifest_or_a_claim_has_its_line(tmp_path, file, right, wrong, hint):
    path = castd.new(tmp_path / "pool").path / file
    text = path.read_text("utf-8").replace(right, wrong)
    path.write_text(text, "utf-8")
    (finding,) = castd.check(path.parent).findings
    assert (finding.file, finding.severity) == (str(path), "error") and hint.lower() in finding.message.lower()
    assert finding.line == line_of(text, wrong)


@pytest.mark.slow
def test_the_catalogue_is_clean(cli):
    ran = cli("check", "--json")
    assert ran.status == 0 and ran.json["findings"] == [] and len(ran.json["models"]) == len(castd.list().models)


@pytest.mark.slow
def test_published_models_have_no_false_errors_of_names_and_true_lines(outside):
    for path in sorted(outside.glob("biomodels/BIOMD*/BIOMD*[0-9].xml")):
        lines = path.read_text("utf-8").split("\n")
        with warnings.catch_warnings(action="error"):
            findings = castd.check(path).findings
        assert not [finding for finding in findings if finding.kind in ("undefined", "twice-assigned")], path
        for finding in findings:
            if finding.kind in ("unused", "units"):
                assert finding.symbol.split("_")[-1] in lines[finding.line - 1], (path, finding)
