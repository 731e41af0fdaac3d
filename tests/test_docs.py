"""The examples in the README and the manual, run page by page in an empty folder.

Python blocks run, and so do the `castd` lines of sh blocks. A comment before a block can say
`file: NAME` to save it, `exit: 1` to expect that status, or `not run: reason`.
"""

import re
import runpy
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:<!-- (file|exit|not run): ([^\n]*?) -->\n+)?^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def examples(page):
    blocks = BLOCK.findall(page.read_text("utf-8"))
    return [block for block in blocks if block[0] == "file" or (block[0] != "not run" and block[2] in ("python", "sh"))]


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[] if page == PAGES[0] else [pytest.mark.slow], id=page.name)
        for page in PAGES
        if examples(page)
    ],
)
def test_examples_run(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for directive, argument, language, text in examples(page):
        if directive == "file":
            Path(argument).parent.mkdir(parents=True, exist_ok=True)
            Path(argument).write_text(text, "utf-8")
        elif language == "python":
            exec(compile(text, page.name, "exec"), names)
        else:
            for line in text.replace("\\\n", " ").splitlines():
                if line.startswith("castd "):
                    ran = cli(*shlex.split(line, comments=True)[1:])
                    assert ran.status == (int(argument) if directive == "exit" else 0), f"{line}\n{ran.err}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_tests_that_the_manual_names_exist():
    named = {name for page in PAGES for name in re.findall(r"`(test_\w+)`", page.read_text("utf-8"))}
    sources = "".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("*.py"))
    assert named and [name for name in named if f"def {name}(" not in sources] == []


def test_the_readmes_table_is_current():
    script = runpy.run_path(str(ROOT / "validation" / "make_table.py"))
    text = PAGES[0].read_text("utf-8")
    assert script["with_table"](text) == text, "Run: python validation/make_table.py"
    assert script["with_table"](text.replace("| zuo2020 | as published | 1", "| zuo2020 | as published | 91")) == text
    assert "| zuo2020 | as published | 1" in text
