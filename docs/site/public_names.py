"""An extension of Griffe, which reads the source for the Python reference. It shows castd as a user meets it."""

import griffe

import castd


class PublicNames(griffe.Extension):
    def on_package(self, *, pkg, **_):
        # castd imports its names on first use, which a reader of the source cannot follow.
        for name in ("list", *castd.__all__):
            value = getattr(castd, name)
            if getattr(value, "__module__", "").startswith("castd._"):
                pkg.set_member(name, griffe.Alias(name, f"{value.__module__}.{value.__name__}"))
