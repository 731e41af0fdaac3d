"""An extension of Griffe, which reads the source for the Python reference. It shows castd as a user meets it."""

import inspect
import re

import griffe

import castd

# A line that starts with the names of parameters and a colon
PARAMETERS = re.compile(r"^(\w+(?:, \w+)*): ", re.MULTILINE)


def keep_builtin_list(annotation):
    """Griffe would take `list` in an annotation for `castd.list`."""
    for part in annotation.iterate(flat=True) if isinstance(annotation, griffe.Expr) else ():
        if isinstance(part, griffe.ExprName) and part.name == "list":
            part.parent = None


def show_default_values(entry, function):
    """The value of a default, in place of the name of a private constant."""
    for name, parameter in inspect.signature(function).parameters.items():
        if isinstance(entry.parameters[name].default, griffe.ExprName):
            entry.parameters[name].default = repr(parameter.default)


def list_parameters(entry):
    """Lines that each explain some parameters become a list, which Markdown would otherwise run together."""

    def item(match):
        names = match[1].split(", ")
        if not all(name in entry.parameters for name in names):
            return match[0]
        return f"\n- {', '.join(f'`{name}`' for name in names)}: "

    entry.docstring.value = PARAMETERS.sub(item, entry.docstring.value)


class PublicNames(griffe.Extension):
    def on_attribute_instance(self, *, attr, **_):
        keep_builtin_list(attr.annotation)

    def on_function_instance(self, *, func, **_):
        for annotation in (func.returns, *(parameter.annotation for parameter in func.parameters)):
            keep_builtin_list(annotation)

    def on_package(self, *, pkg, **_):
        # castd imports its names on first use, which a reader of the source cannot follow.
        for name in ("list", *castd.__all__):
            value = getattr(castd, name)
            if inspect.isfunction(value) or inspect.isclass(value):
                pkg.set_member(name, griffe.Alias(name, f"{value.__module__}.{value.__name__}"))
            if inspect.isfunction(value):
                show_default_values(pkg[name].final_target, value)
                list_parameters(pkg[name].final_target)
