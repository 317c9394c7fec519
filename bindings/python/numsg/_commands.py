"""A function or a method for each command, made from its declaration."""

from __future__ import annotations

import builtins
import inspect
import textwrap
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from numsg import _native
from numsg._calls import FUNCTIONS, configure, evaluate
from numsg._objects import CLASSES, Object
from numsg._values import LimitError, Note, PositionError

if TYPE_CHECKING:
    from numsg._native import Form

FORMS = {name: function.forms() for name, function in FUNCTIONS.items()}


def forms_of_methods(kind: str) -> dict[str, list[Form]]:
    """The commands that take a value of this kind first."""

    def takes(form: Form) -> bool:
        first = form["parameters"][0]["kinds"] if form["parameters"] else []
        return not form["is_variadic"] and (kind in first or (form["is_method"] and "any" in first))

    methods = {name: list(filter(takes, forms)) for name, forms in FORMS.items()}
    return {name: forms for name, forms in methods.items() if forms}


def forms_of_functions() -> dict[str, list[Form]]:
    """The commands that are not only methods, but for those whose names Python has taken."""

    def is_free(form: Form) -> bool:
        return not form["is_method"] or not set(form["parameters"][0]["kinds"]) <= set(CLASSES)

    functions = {name: list(filter(is_free, forms)) for name, forms in FORMS.items()}
    return {
        name: forms for name, forms in functions.items() if forms and not hasattr(builtins, name)
    }


def parameter_names(form: Form, is_method: bool) -> list[str]:
    names = [parameter["name"] for parameter in form["parameters"]]
    return ["self", *names[1:]] if is_method else names


def signature(forms: list[Form], is_method: bool) -> inspect.Signature | None:
    """One signature for all the forms, if each only adds parameters to a shorter one."""
    Parameter = inspect.Parameter
    if any(form["is_variadic"] for form in forms):
        return inspect.Signature([Parameter("values", Parameter.VAR_POSITIONAL)])
    every = sorted((parameter_names(form, is_method) for form in forms), key=len)
    if any(names != every[-1][: len(names)] for names in every):
        return None
    options = {option["name"]: None for form in forms for option in form["options"]}
    needed = every[0]
    return inspect.Signature(
        [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in needed]
        + [
            Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=None)
            for name in every[-1][len(needed) :]
        ]
        + [Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in options]
    )


def docstring(forms: list[Form]) -> str:
    parts = []
    for form in {form["about"]: form for form in forms}.values():
        remarks = [form["about"], form["tuning"]]
        kinds = {kind for one in form["parameters"] + form["options"] for kind in one["kinds"]}
        if form["options"]:
            remarks.append("In Python, the options are keywords.")
        if "..=" in form["about"]:
            remarks.append("The range a..=b is Python's range(a, b + 1).")
        if "function" in kinds:
            remarks.append(
                "f is a Python function of one item, or numsg source in a string. Source is "
                "compiled, and is many times faster."
            )
        if form["gap"]:
            remarks.append(f"In GAP: {', '.join(form['gap'])}.")
        parts += [textwrap.fill(remark, 88) for remark in remarks if remark]
        example = textwrap.indent(f"» {form['example']}\n{form['prints']}", "    ")
        parts.append(f"At the numsg prompt:\n\n{example}")
    return "\n\n".join(parts)


def make(name: str, forms: list[Form], owner: type | None) -> Callable[..., object]:
    run = FUNCTIONS[name].call

    def command(*given: object, **named: object) -> object:
        return run(given, named)

    command.__code__ = command.__code__.replace(co_name=name)  # It is what a traceback shows.
    command.__module__ = "numsg"
    command.__name__ = name
    command.__qualname__ = f"{owner.__name__}.{name}" if owner else name
    command.__doc__ = docstring(forms)
    command.__annotations__ = {}
    if known := signature(forms, is_method=owner is not None):
        command.__dict__["__signature__"] = known
    return command


def unknown(owner: str, name: str, known: dict[str, list[Form]] | None = None) -> AttributeError:
    """The error for a missing name. It knows GAP's names, and Python itself suggests for slips."""
    known = known or forms_of_functions()
    meant = [ours for ours, forms in known.items() if any(name in form["gap"] for form in forms)]
    advice = f"; here it is {meant[0]}" if meant else ""
    return AttributeError(f"{owner} has no attribute {name!r}{advice}")


def equip(owner: type[Object], methods: dict[str, list[Form]]) -> None:
    def missing(self: Object, name: str) -> object:
        raise unknown(f"a {owner.__name__}", name, methods)

    setattr(owner, "__getattr__", missing)  # noqa: B010
    for name, forms in methods.items():
        setattr(owner, name, make(name, forms, owner))


def package() -> dict[str, object]:
    """All that `import numsg` offers."""
    for kind, owner in CLASSES.items():
        equip(owner, forms_of_methods(kind))
    written: list[Any] = [*CLASSES.values(), LimitError, Note, PositionError, configure, evaluate]
    names: dict[str, object] = {thing.__name__: thing for thing in written}
    for thing in written:
        thing.__module__ = "numsg"
    names |= {name: make(name, forms, None) for name, forms in forms_of_functions().items()}
    return names | {"__version__": _native.VERSION, "__all__": sorted(names)}


PACKAGE = package()
