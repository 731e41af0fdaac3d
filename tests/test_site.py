"""The manual as a site: it builds strictly, is complete, and works from a folder without the network."""

import dataclasses
import inspect
import json
import os
import re
import select
import signal
import subprocess
import sys
import time
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

import castd
import castd.testing

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("site")]

ROOT = Path(__file__).parents[1]
PHONE, DESKTOP = 360, 1400


class Page(HTMLParser):
    """A page's anchors, its links, the addresses that it loads, its text, and the part of that outside code."""

    def __init__(self, path):
        super().__init__()
        self.ids, self.links, self.loads, self.text, self.prose, self._in_code = set(), [], [], "", "", 0
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self._in_code += tag in ("code", "script")
        for name, value in attributes:
            if name == "id":
                self.ids.add(value)
            elif name in ("href", "src", "srcset", "data", "action", "poster"):
                (self.links if tag == "a" else self.loads).append(value)

    def handle_endtag(self, tag):
        self._in_code -= tag in ("code", "script")

    def handle_data(self, data):
        self.text += data
        self.prose += "" if self._in_code else data


@pytest.fixture(scope="module")
def site(require, tmp_path_factory):
    require("mkdocs", "material", "mkdocstrings")
    folder = tmp_path_factory.mktemp("site")
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", folder]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=300)
    assert ran.returncode == 0, ran.stderr
    return folder


@pytest.fixture(scope="module")
def pages(site):
    # Only a server shows 404.html, whose addresses start at the server's root.
    return {path: Page(path) for path in site.rglob("*.html") if path.name != "404.html"}


def test_nothing_is_loaded_from_another_host(site, pages):
    loads = [(path, address) for path, page in pages.items() for address in page.loads]
    for path in site.rglob("*.css"):
        found = re.findall(r"""(?:url\(|@import +(?!url))["']?([^"')]+)""", path.read_text("utf-8"))
        loads += [(path, address) for address in found if not address.startswith(("data:", "%23", "#"))]
    assert len(loads) > 3 * len(pages)
    assert [(path.name, address) for path, address in loads if not (path.parent / address).is_file()] == []
    # The theme's script fetches from other hosts for these two features.
    for path in pages:
        assert not re.search(r'data-md-component="source"|class="mermaid"', path.read_text("utf-8")), path


def test_every_link_leads_to_a_file_and_an_anchor(pages):
    broken = []
    for path, page in pages.items():
        for link in map(urlsplit, page.links):
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            if not link.scheme and not (target.is_file() and (not link.fragment or link.fragment in pages[target].ids)):
                broken.append((path.name, link.geturl()))
    assert broken == []


def test_no_markup_is_left_as_text(pages):
    # LaTeX, a table or a list that Markdown did not recognise, and an entry of the reference that was not made
    leftover = re.compile(r"\$\$|\$\\|\\frac|\\\(|\|---|[.:]\n(?:- |1\. )|^::: ", re.MULTILINE)
    assert [(path.name, found) for path, page in pages.items() for found in leftover.findall(page.prose)] == []


def test_the_python_reference_has_all_that_is_public_and_nothing_else(site, pages):
    page = pages[site / "reference" / "python.html"]
    public = {name: getattr(castd, name) for name in ["list", *castd.__all__]}
    public |= {f"testing.{name}": getattr(castd.testing, name) for name in castd.testing.__all__}
    wanted = {f"castd.{name}" for name in public}
    for name, value in public.items():
        if inspect.isclass(value):
            members = [each for base in value.__mro__ if base.__module__.startswith("castd") for each in vars(base)]
            members += [field.name for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
            wanted |= {f"castd.{name}.{member}" for member in members if not member.startswith("_")}
    assert wanted - page.ids == set()
    assert re.findall(r"(?<![\w*>}\]])_[a-z]\w+", page.text[: page.text.index('{"')]) == []
    # The built-in `list` of an annotation must not lead to `castd.list`, nor a private constant stand for a default.
    assert not re.search(r'autorefs[^>]*#castd\.list"', (site / "reference" / "python.html").read_text("utf-8"))
    assert "relative_tolerance: float = 1e-10" in page.text
    assert inspect.getdoc(castd.Model.with_values).split(".")[0] in page.text


def test_the_command_reference_has_every_flag_with_its_help(site, pages):
    from castd._cli.main import build_parser

    text = pages[site / "reference" / "commands.html"].text
    sections = dict(re.findall(r"castd (\w+)¶(.*?)(?=castd \w+¶|\Z)", text, re.DOTALL))
    _, commands = build_parser()
    assert list(sections) == list(commands)
    for name, parser in commands.items():
        for action in parser._actions[1:]:
            for words in (*action.option_strings, action.help.replace("`", "").replace("%%", "%")):
                assert words in sections[name], name


def test_notebooks_and_models_can_be_downloaded(site, pages):
    for notebook in (ROOT / "docs" / "notebooks").glob("*.ipynb"):
        assert notebook.name in pages[site / "notebooks" / f"{notebook.stem}.html"].links
    for model in (ROOT / "sbml").glob("*.xml"):
        assert (site / "repository" / "sbml" / model.name).read_bytes() == model.read_bytes()


class Browser:
    """Chromium, driven through its DevTools pipe. It has a user's restrictions on files, and can reach no host."""

    def __init__(self, profile):
        flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
        flags += " disable-sync remote-debugging-pipe" + " no-sandbox" * (os.geteuid() == 0)
        options = [f"--{flag}" for flag in (*flags.split(), "host-resolver-rules=MAP * ~NOTFOUND")]
        # Chromium reads its commands from descriptor 3, and answers on descriptor 4.
        shell = ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        command = [*shell, *options, f"--user-data-dir={profile}"]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, bufsize=0, start_new_session=True)
        self.events, self._unread, self._session = [], b"", {}

    def start(self):
        tab = self.call("Target.createTarget", url="about:blank")["targetId"]
        self._session = self.call("Target.attachToTarget", targetId=tab, flatten=True)
        self.call("Network.enable")
        self.call("Runtime.enable")

    def stop(self):
        with self.process:
            os.killpg(self.process.pid, signal.SIGKILL)

    def call(self, method, **parameters):
        message = {"id": 1, "method": method, "params": parameters, **self._session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        while True:
            while b"\0" not in self._unread:
                is_ready = select.select([self.process.stdout], [], [], 60)[0]
                more = self.process.stdout.read(1 << 20) if is_ready else b""
                assert more, "Chromium does not answer."
                self._unread += more
            text, _, self._unread = self._unread.partition(b"\0")
            if "id" in (answer := json.loads(text)):
                return answer["result"]
            self.events.append(answer)

    def value(self, script):
        return self.call("Runtime.evaluate", expression=script, returnByValue=True)["result"].get("value")

    def wait_for(self, script):
        deadline = time.monotonic() + 60
        while not self.value(script):
            assert time.monotonic() < deadline, f"Never true: {script}"
            time.sleep(0.05)

    def open(self, path, width):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        self.call("Page.navigate", url=path.as_uri())
        self.wait_for(f"location.href === {json.dumps(path.as_uri())} && document.readyState === 'complete'")

    def reported(self, method):
        return [event["params"] for event in self.events if event["method"] == method]


@pytest.fixture
def browser(require, tmp_path):
    require("chromium")
    browser = Browser(tmp_path)
    try:
        browser.start()
        yield browser
    finally:
        browser.stop()


def test_pages_fit_a_phone_and_ask_for_nothing_but_files(pages, browser):
    for path in pages:
        browser.open(path, PHONE)
        # The theme hides what sticks out of the page, so the page's own width would not show it.
        text = "document.querySelector('article')"
        assert browser.value(f"{text}.getBoundingClientRect().left + {text}.scrollWidth") <= PHONE + 1, path.name
        assert browser.value("[...document.images].every(image => image.naturalWidth > 0)"), path.name
    asked = {urlsplit(event["request"]["url"]).scheme for event in browser.reported("Network.requestWillBeSent")}
    assert "file" in asked and asked <= {"file", "data", "blob"}
    assert browser.reported("Runtime.exceptionThrown") == []


@pytest.mark.parametrize(("word", "page"), [("ryanodine", "biology.html"), ("with_preset", "reference/python.html")])
def test_search_works_from_a_folder(site, browser, word, page):
    browser.open(site / "index.html", DESKTOP)
    browser.call("Emulation.setFocusEmulationEnabled", enabled=True)
    browser.value("document.querySelector('.md-search__input').focus()")
    browser.call("Input.insertText", text=word)
    browser.call("Input.dispatchKeyEvent", type="keyUp", key=word[-1])
    browser.wait_for(f"document.querySelector('.md-search-result__link[href*=\"{page}\"]') !== null")
