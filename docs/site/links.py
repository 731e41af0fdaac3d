"""A MkDocs hook that makes links to the rest of the repository work in the site.

Pages link to files such as ../CONTRIBUTING.md, so that they read well on a repository host. Each such file is brought
into the site under repository/: Markdown as a page, source as a listing, and anything else as a download.
A link to a file that does not exist is left alone, and so fails a strict build.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.structure.files import File

ROOT = Path(__file__).resolve().parents[2]
# Code is matched first, so that what looks like a link inside it is passed over.
LINK = re.compile(r"^```.*?^```|`[^`\n]*`|(?<=\]\()(?P<path>[^)#:\s]+)(?=[)#])", re.DOTALL | re.MULTILINE)
LANGUAGES = {"": "text", ".ant": "text", ".c": "c", ".cff": "yaml", ".py": "python", ".toml": "toml", ".yml": "yaml"}


def as_page(source):
    """The Markdown that shows a file or a folder, or None if it is to be downloaded."""
    title = f"# {source.relative_to(ROOT).as_posix()}\n\n"
    if source.is_dir():
        names = sorted(path.name for path in source.iterdir() if not path.name.startswith((".", "__pycache__")))
        return title + "".join(f"- `{name}`\n" for name in names)
    if source.suffix == ".md":
        return source.read_text("utf-8")
    if source.suffix in LANGUAGES:
        return f"{title}````{LANGUAGES[source.suffix]}\n{source.read_text('utf-8')}````\n"
    return None


def place(source, files, config):
    """Where a file of the repository stands in the site. It is added if it is not there yet."""
    if (source / "README.md").is_file():
        source /= "README.md"
    name = source.relative_to(ROOT).as_posix()
    own = files.get_file_from_path(name.removeprefix("docs/")) if name.startswith("docs/") else None
    if own and own.inclusion.is_included():
        return own.src_uri
    # MkDocs leaves out whatever starts with a dot.
    address = f"repository/{name}".replace("/.", "/dot-")
    text = as_page(source)
    if text is not None:
        address = address.removesuffix(".md") + ".md"
    if address not in files.src_uris:
        if text is None:
            files.append(File.generated(config, address, abs_src_path=str(source)))
        else:
            files.append(page := File.generated(config, address, content=f"---\nsearch:\n  exclude: true\n---\n{text}"))
            if source.suffix == ".md":
                relink(page, source.parent, files, config)
    return address


def relink(page, folder, files, config):
    def replace(match):
        source = (folder / match["path"]).resolve() if match["path"] else None
        if source is None or not source.exists() or not source.is_relative_to(ROOT):
            return match[0]
        return posixpath.relpath(place(source, files, config), posixpath.dirname(page.src_uri) or ".")

    page.content_string = LINK.sub(replace, page.content_string)


def on_files(files, config):
    for page in files.documentation_pages():
        relink(page, (ROOT / "docs" / page.src_uri).parent, files, config)
