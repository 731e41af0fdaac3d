"""A MkDocs hook that lets the search work from a folder, without the network.

The theme searches in a web worker, and a browser does not start a worker from a file:// address. The theme's remedy
is a script from a public host. Instead, we hand the browser the worker's source as a string, which it does accept.
"""

import json

from mkdocs.structure.files import File

SCRIPT = "assets/javascripts/search-from-folder.js"
TEMPLATE = """if (location.protocol === "file:") {
  const source = URL.createObjectURL(new Blob([%s], { type: "text/javascript" }));
  window.Worker = class extends Worker {
    constructor() {
      super(source);
    }
  };
}
"""


def on_config(config):
    config.extra["polyfills"] = [SCRIPT]


def on_files(files, config):
    (worker,) = (file for file in files if "/workers/search." in file.src_uri and file.src_uri.endswith(".js"))
    files.append(File.generated(config, SCRIPT, content=TEMPLATE % json.dumps(worker.content_string)))
