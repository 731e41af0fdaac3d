"""The examples in the README and the manual, run page by page in an empty folder.

Python blocks run, and so do the `castd` lines of sh blocks. A comment before a block can say
`file: NAME` to save it, `exit: 1` to expect that status, or `not run: reason`. The comment `output` marks what the
block before it prints. Such output is castd's own, so it checks the page and not the science.
A page whose examples need extras names their modules in a comment `needs: A B`.
"""

import io
import math
import re
import runpy
import shlex
import tomllib
from contextlib import redirect_stdout
from pathlib import Path

import pytest

import castd

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(
    r"(?:<!-- (?P<directive>file|exit|not run|output)(?:: (?P<argument>[^\n]*?))? -->\n+)?"
    r"^```(?P<language>\w*)\n(?P<text>.*?)^```$",
    re.DOTALL | re.MULTILINE,
)
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)")


def name_of(page):
    return page.relative_to(ROOT).as_posix().removeprefix("docs/")


def examples(page):
    return [
        block
        for block in BLOCK.finditer(page.read_text("utf-8"))
        if block["directive"] in ("file", "output")
        or (block["directive"] != "not run" and block["language"] in ("python", "sh"))
    ]


def run_examples(page, cli):
    """Run a page in the current folder. Gives each block of output that it shows, with what was really printed."""
    names, printed, outputs = {}, "", []
    for block in examples(page):
        directive, argument, language, text = block.groups()
        if directive == "output":
            outputs.append((block, printed))
        elif directive == "file":
            Path(argument).parent.mkdir(parents=True, exist_ok=True)
            Path(argument).write_text(text, "utf-8")
        elif language == "python":
            with redirect_stdout(io.StringIO()) as stream:
                exec(compile(text, page.name, "exec"), names)
            printed = stream.getvalue()
        else:
            printed = ""
            for line in text.replace("\\\n", " ").splitlines():
                if line.startswith("castd "):
                    ran = cli(*shlex.split(line, comments=True)[1:])
                    assert ran.status == (int(argument) if directive == "exit" else 0), f"{line}\n{ran.err}"
                    printed += ran.out
    return outputs


def is_same_line(shown, printed):
    """Another processor rounds differently, which moves last digits, the estimates of errors, and so the columns."""
    ours, theirs = (NUMBER.split(" ".join(line.split())) for line in (shown, printed))
    return ours[::2] == theirs[::2] and all(
        math.isclose(float(one), float(other), rel_tol=1e-6, abs_tol=1e-9)
        for one, other in zip(ours[1::2], theirs[1::2], strict=True)
    )


def is_shown_truly(shown, printed):
    """Whether the lines are the same, where a line of three dots stands for any number of them."""
    lines = printed.splitlines()
    reached = {0}
    for line in shown.splitlines():
        if line == "...":
            reached = set(range(min(reached), len(lines) + 1)) if reached else set()
        else:
            reached = {at + 1 for at in reached if at < len(lines) and is_same_line(line, lines[at])}
    return len(lines) in reached


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[] if page == PAGES[0] else [pytest.mark.slow], id=name_of(page))
        for page in PAGES
        if examples(page)
    ],
)
def test_examples_run(page, cli, require, tmp_path, monkeypatch):
    require(*" ".join(re.findall(r"<!-- needs: (.*?) -->", page.read_text("utf-8"))).split())
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "120")  # The width at which the pages show the output.
    for block, printed in run_examples(page, cli):
        assert is_shown_truly(block["text"], printed), f"The page shows\n{block['text']}but castd prints\n{printed}"
    if page.name in ("tutorial.md", "biology.md"):
        pictures = re.findall(r"\(images/(\S+\.png)\)", page.read_text("utf-8"))
        assert pictures and [name for name in pictures if not Path(name).exists()] == []


@pytest.mark.parametrize(
    ("shown", "is_true"),
    [
        ("regime rest\nperiod 183.40596\nerror 7e-14", True),
        ("regime   rest\nperiod 183.40597\nerror 2e-13", True),
        ("...\nperiod 183.40596\n...", True),
        ("regime rest\n...", True),
        ("regime rest", False),
        ("period 183.40596\n...", False),
        ("regime periodic\n...", False),
        ("...\nperiod 183.41\n...", False),
        ("...\nperiod -183.40596\n...", False),
        ("...\nperiod 183.40596\nregime rest\n...", False),
    ],
)
def test_output_that_differs_is_noticed(shown, is_true):
    assert is_shown_truly(shown, "regime rest\nperiod 183.40596\nerror 7e-14\n") == is_true


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", BLOCK.sub("", page.read_text("utf-8")))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_tests_and_scripts_that_the_manual_names_exist():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    sources = "".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("*.py"))
    assert [name for name in re.findall(r"`(test_\w+)`", text) if f"def {name}(" not in sources] == []
    scripts = re.findall(r"\b(?:docs|tests|validation)/[\w/]+\.py\b", text)
    assert scripts and [script for script in scripts if not (ROOT / script).exists()] == []


def test_the_biology_page_has_every_model_with_its_status():
    rows = re.findall(
        r"\? \| `(\w+)` \| ([a-z ]+) \|$", (ROOT / "docs" / "biology.md").read_text("utf-8"), re.MULTILINE
    )
    assert dict(rows) == {entry.id: entry.status for entry in castd.list().models}


def test_the_map_of_the_source_has_every_part():
    rows = re.findall(r"^\| (`_.*?) \|", (ROOT / "docs" / "source.md").read_text("utf-8"), re.MULTILINE)
    parts = {path.stem for path in (ROOT / "castd").glob("_[a-z]*") if path.is_file() or any(path.glob("*.py"))}
    assert set(re.findall(r"\w+", " ".join(rows))) == parts


def test_the_citation_is_of_this_version():
    lines = (ROOT / "CITATION.cff").read_text("utf-8").splitlines()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert {f"version: {castd.__version__}", f"license: {project['license']}"} <= set(lines)


def test_the_readmes_table_is_current():
    script = runpy.run_path(str(ROOT / "validation" / "make_table.py"))
    text = PAGES[0].read_text("utf-8")
    assert script["with_table"](text) == text, "Run: python validation/make_table.py"
    assert script["with_table"](text.replace("| zuo2020 | as published | 1", "| zuo2020 | as published | 91")) == text
    assert "| zuo2020 | as published | 1" in text
