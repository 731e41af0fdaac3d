"""One module a command. Its docstring is its help, and its `run` takes a keyword for each of its `FLAGS`."""
