"""Calls by name, source, and the settings."""

import os
from typing import Any, Literal, SupportsIndex

from numsg import _native

FUNCTIONS = {function.name: function for function in _native.functions()}

_configured: dict[str, object] = {}


def call(name: str, *given: object) -> Any:
    return FUNCTIONS[name].call(given, {})


def evaluate(source: str, /, **variables: object) -> Any:
    """The value of some numsg source, which sees these variables and no others.

    Its loops and functions are compiled, as they are in the shell.

        >>> evaluate("t = 0; for n in 1..=top { t += S.count(n) } t", S=semigroup(3, 5), top=10)
        6
    """
    return _native.evaluate(source, variables)


def configure(
    *,
    threads: SupportsIndex | None = None,
    memory: SupportsIndex | str | None = None,
    backend: Literal["auto", "cpu", "gpu"] | None = None,
) -> None:
    """Changes settings for all threads, and for processes that are forked later.

    The memory budget is a number of bytes, or a size such as "8G". settings() shows them all.
    """
    for name, value in {"threads": threads, "memory": memory, "backend": backend}.items():
        if value is not None:
            call("set", name, value)
            _configured[name] = value


def _start_afresh() -> None:
    _native.after_fork()
    for name, value in _configured.items():
        call("set", name, value)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_start_afresh)
