"""Prints numsg/__init__.pyi, from the declarations of the installed package.

python bindings/python/write_stub.py > bindings/python/numsg/__init__.pyi
"""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

from numsg._commands import forms_of_functions, forms_of_methods, parameter_names
from numsg._objects import CLASSES

if TYPE_CHECKING:
    from numsg._native import Form, Parameter

HEAD = """\
# Made from the commands' declarations by write_stub.py. Do not edit it.
# The forms of one command may overlap.
# mypy: disable-error-code="overload-overlap, overload-cannot-match"
# fmt: off
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from os import PathLike
from typing import Any, Literal, SupportsIndex, overload

from numsg import _objects
from numsg._calls import configure as configure
from numsg._calls import evaluate as evaluate
from numsg._values import LimitError as LimitError
from numsg._values import Note as Note
from numsg._values import PositionError as PositionError

__version__: str
"""

RESULTS = {kind: owner.__name__ for kind, owner in CLASSES.items()} | {
    "any": "Any",
    "array": "list[Any]",
    "dictionary": "dict[Any, Any]",
    "float": "float",
    "fraction": "Fraction",
    "integer": "int",
    "map": "dict[str, Any]",
    "nothing": "None",
    "range": "range",
    "string": "str",
    "truth value": "bool",
}
ARGUMENTS = RESULTS | {
    "array": "Iterable[Any]",
    "function": "Callable[[Any], Any] | str",
    "integer": "SupportsIndex",
    "map": "Mapping[str, Any]",
}


def argument_type(parameter: Parameter) -> str:
    if parameter["words"]:
        return f"Literal{parameter['words']}".replace("'", '"')
    if parameter["name"] == "path":
        return "str | PathLike[str]"
    return " | ".join(ARGUMENTS[kind] for kind in parameter["kinds"])


def result_type(levels: list[list[str]]) -> str:
    """The type of a value of the first kinds, whose items have the next, and so on."""
    if len(levels) > 1:
        return f"list[{result_type(levels[1:])}]"
    return " | ".join(RESULTS[kind] for kind in levels[0])


def parameter_list(form: Form, is_method: bool) -> list[str]:
    if form["is_variadic"]:
        return [f"*values: {argument_type(form['parameters'][0])}"]
    pairs = zip(parameter_names(form, is_method), form["parameters"], strict=True)
    return [name if name == "self" else f"{name}: {argument_type(one)}" for name, one in pairs]


def definitions(name: str, forms: list[Form], is_method: bool) -> str:
    # A form with options stands for the same form without them too.
    by_parameters = {}
    for form in sorted(forms, key=lambda form: bool(form["options"])):
        by_parameters[", ".join(parameter_list(form, is_method))] = form
    lines = []
    for form in by_parameters.values():
        options = [f"{one['name']}: {argument_type(one)} | None = None" for one in form["options"]]
        listed = ", ".join(parameter_list(form, is_method) + (["*", *options] if options else []))
        summary = form["about"].split(". ")[0].rstrip(".").replace("\\", "\\\\")
        lines += ["@overload"] * (len(by_parameters) > 1)
        lines.append(f"def {name}({listed}) -> {result_type([form['gives'], *form['items']])}:")
        lines.append(f'    """{summary}."""')
    return "\n".join(lines) + "\n"


def stub() -> str:
    parts = [HEAD]
    for kind, owner in CLASSES.items():
        methods = (definitions(*named, True) for named in forms_of_methods(kind).items())
        body = textwrap.indent("".join(methods), "    ")
        parts.append(f"class {owner.__name__}(_objects.{owner.__name__}):\n{body}")
    parts.append("".join(definitions(*named, False) for named in forms_of_functions().items()))
    return "\n".join(parts)


if __name__ == "__main__":
    print(stub(), end="")
