"""A MkDocs hook that shows each notebook as a page, beside the file that one can download and run."""

import json
import re

from mkdocs.structure.files import File

LINK = re.compile(r"\]\(([^):\s]+)\.ipynb\)")


def page_text(notebook):
    cells = [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(notebook.content_string)["cells"]]
    parts = [f"```python\n{text}\n```" if kind == "code" else text for kind, text in cells]
    # The title keeps `on_page_markdown` from turning this link into one to the page itself.
    download = (
        f'[Download this notebook]({notebook.name}.ipynb "Download"){{ download }} and run it to see its results.'
    )
    return "\n\n".join([parts[0], download, *parts[1:]])


def on_files(files, config):
    for notebook in [file for file in files if file.src_uri.endswith(".ipynb")]:
        files.append(File.generated(config, notebook.src_uri.replace(".ipynb", ".md"), content=page_text(notebook)))


def on_page_markdown(markdown, **_):
    return LINK.sub(r"](\1.md)", markdown)
