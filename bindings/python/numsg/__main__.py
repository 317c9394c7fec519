"""The `numsg` program."""

import os
import signal
import sys

from numsg._native import main as run


def main() -> int:
    # Two things that Python does at its start are undone, so that this behaves as the binary does.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # It replaces the C locale, and then also turns on its UTF-8 mode (PEP 538 and PEP 540).
    if sys.flags.utf8_mode and os.environ.get("LC_CTYPE") == "C.UTF-8":
        del os.environ["LC_CTYPE"]
    return run(["numsg", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
