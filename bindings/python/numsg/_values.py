"""What the native part asks of Python: its exceptions, unusual arguments and a place for output."""

import numbers
import operator
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from numsg._native import Document


class LimitError(ValueError, MemoryError):
    """A number or a request is past one of numsg's fixed limits, whatever the memory budget."""


class PositionError(IndexError, ValueError):
    """A position is outside a list, a memo or a set of shards."""


class Note(UserWarning):
    """A remark on a result that is right, but may not be what was meant."""


def plain(value: Any) -> tuple[str, object]:
    """A value of a type that is not built in, as a "value", a "fraction" or some "items"."""
    if isinstance(value, numbers.Integral):
        return "value", operator.index(value)
    if isinstance(value, numbers.Rational):
        # They are methods in Sage, and properties in Python.
        parts: tuple[Any, Any] = (value.numerator, value.denominator)
        return "fraction", tuple(int(part() if callable(part) else part) for part in parts)
    if hasattr(value, "tolist") and not isinstance(value, Iterable):  # One of NumPy's scalars.
        return "value", value.tolist()
    if isinstance(value, numbers.Real):
        return "value", float(value)
    if isinstance(value, os.PathLike):
        return "value", os.fsdecode(value)
    if isinstance(value, Mapping):
        return "value", dict(value)
    if isinstance(value, Iterable) and not isinstance(value, bytes | bytearray):
        return "items", value
    if hasattr(value, "__index__"):
        return "value", operator.index(value)
    raise TypeError(f"numsg cannot take a value of the type {type(value).__name__}")


def bundle(document: Document) -> dict[str, str]:
    """A document in each form that a notebook may show."""
    forms = {"text/plain": document.text()}
    if svg := document.svg():
        forms["image/svg+xml"] = svg
    elif html := document.html():
        # These classes keep MathJax from reading a user's dollar signs as mathematics.
        forms["text/html"] = (
            f"<style>{Document.STYLE}</style>\n"
            f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'
        )
    return forms


class Listener:
    """Takes the output of a call as it comes."""

    def printed(self, document: Document) -> None:
        print(document.text())

    def value(self, document: Document) -> None:
        self.printed(document)

    def written(self, text: str) -> None:
        print(text, end="")

    def note(self, document: Document) -> None:
        text = document.text()
        if text.startswith("note: "):
            # The levels are this method, the command's function and its caller.
            warnings.warn(text.removeprefix("note: "), Note, stacklevel=3)
        else:
            print(text, file=sys.stderr)

    def progress(self, line: str) -> None:
        """A library call shows none."""


LISTENER = Listener()
