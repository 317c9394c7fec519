"""Fast, exact factorization in numerical semigroups.

    >>> import numsg
    >>> S = numsg.semigroup(6, 9, 20)
    >>> S.frobenius()
    43
    >>> list(S.factor(60, length=range(7, 9)))
    [[4, 4, 0], [1, 6, 0]]

The commands of the numsg shell are functions and methods here, and their options are keywords.
"""

import importlib


def _load() -> dict[str, object]:
    """Makes the commands on first use, so that the `numsg` program does not wait for them."""
    if "__all__" not in globals():
        globals().update(importlib.import_module("numsg._commands").PACKAGE)
    return globals()


def __getattr__(name: str) -> object:
    # `from numsg import _native` asks here before it looks for a module, also while loading.
    if name.startswith("_") and name not in ("__all__", "__version__"):
        raise AttributeError(f"module 'numsg' has no attribute {name!r}")
    if name in _load():
        return globals()[name]
    raise importlib.import_module("numsg._commands").unknown("module 'numsg'", name)


def __dir__() -> list[str]:
    return [name for name in _load() if name != "importlib"]
