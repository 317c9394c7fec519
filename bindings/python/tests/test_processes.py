"""Signals, threads, forks and the program. Each runs in a process of its own, under a time limit."""

import importlib.util
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

PROGRAM = Path(sys.executable).with_name("numsg")


def run(code):
    code = "import numsg, os, signal, threading, time\n" + textwrap.dedent(code)
    ran = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, timeout=120, check=False
    )
    assert ran.returncode == 0, ran.stderr
    return ran.stdout.strip()


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    "endless",
    [
        "numsg.count_by_genus(70)",
        "Z.count('|z| z[0] == z[1]')",
        "Z.count(len)",
        "Z[: 10**11].save('-')",
        "numsg.evaluate('loop {}')",
    ],
)
def test_ctrl_c_stops_a_call_which_lets_other_threads_run(endless, threads):
    assert "stopped 43" == run(f"""
        import contextlib
        numsg.configure(threads={threads})
        Z = numsg.semigroup(6, 9, 20).stream(10**9)
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            with open(os.devnull, "w") as nowhere, contextlib.redirect_stdout(nowhere):
                {endless}
        except KeyboardInterrupt:
            print("stopped", numsg.semigroup(6, 9, 20).frobenius())
    """)


def test_a_signal_stops_only_the_main_thread_and_only_if_its_handler_raises():
    assert "3 774614284" == run("""
        from concurrent.futures import ThreadPoolExecutor
        rings = []
        def ring(*_):
            rings.append(1)
            if len(rings) == 3:
                signal.setitimer(signal.ITIMER_REAL, 0)
                raise TimeoutError
        def count():
            while len(rings) < 3:
                numsg.count_by_genus(38)
            return numsg.count_by_genus(40)[40]
        signal.signal(signal.SIGALRM, ring)
        other = ThreadPoolExecutor().submit(count)
        signal.setitimer(signal.ITIMER_REAL, 0.1, 0.1)
        try:
            numsg.count_by_genus(70)
        except TimeoutError:
            print(len(rings), other.result())
    """)


def test_threads_share_objects():
    assert "True" == run("""
        from concurrent.futures import ThreadPoolExecutor
        S = numsg.semigroup(13, 37, 38, 40, 41)
        def agree(n):
            Z = S.factor(n)
            return Z == S.stream(n, algorithm="lex") and Z.count("|z| z[0] >= 1") == S.count(n - 13)
        print(all(ThreadPoolExecutor(6).map(agree, range(2000, 2060))))
    """)


def test_a_fork_can_use_what_was_made_before_it():
    assert "[(True, True, 2), (True, True, 2)] True" == run("""
        import multiprocessing
        numsg.configure(threads=2)
        S = numsg.semigroup(13, 37, 38, 40, 41)
        Z = S.stream(6000)
        with_first = Z.count("|z| z[0] > 0")
        Z.to_numpy(), S.factor(6000), Z.sample(1)
        def work(_):
            same = Z == S.factor(6000) and len(Z.to_numpy()) == len(Z)
            scanned = Z.count("|z| z[0] > 0") == with_first == S.count(6000 - 13)
            return (same, scanned, numsg.settings()["threads"]), Z.sample(9)
        with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
            facts, samples = zip(*pool.map(work, [0, 1]))
        print(list(facts), samples[0] != samples[1])
    """)


def test_a_new_process_can_unpickle():
    assert "[43]" == run("""
        import multiprocessing, operator
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            print(pool.map(operator.methodcaller("frobenius"), [numsg.semigroup(6, 9, 20)]))
    """)


def test_hostile_arguments_raise_ordinary_exceptions():
    assert (
        int(
            run("""
        import contextlib, io, random, tempfile, warnings
        from fractions import Fraction
        warnings.simplefilter("ignore")
        folder = tempfile.TemporaryDirectory()
        os.chdir(folder.name)
        numsg.configure(memory="64M")
        S = numsg.semigroup(6, 9, 20)
        owners = [numsg, S, numsg.semigroup(4, 6), numsg.semigroup(2**70, 3), S.factor(60)]
        owners += [S.memo(2, 9), numsg.semigroups(genus=3), numsg.table([[1]]), S.show()]
        values = [0, 1, 7, -1, 2**63, -(10**40), 0.5, float("nan"), Fraction(1, 3), None, True, "",
                  "\\ud800", "|x| x", [], [[1, 2], [3]], {}, {1: 2}, range(3), range(9, 0, -2), len]
        def stop(*_):
            raise TimeoutError
        signal.signal(signal.SIGALRM, stop)
        chance, refused = random.Random(1), 0
        for owner in owners:
            names = numsg.__all__ if owner is numsg else dir(owner)
            for name in sorted(set(names) - {"configure"}):
                command = getattr(owner, name)
                for count in [0, 1, 1, 1, 1, 2, 2, 2, 2, 3] * (callable(command) and name[0] != "_"):
                    try:
                        signal.setitimer(signal.ITIMER_REAL, 0.2)
                        repr(command(*chance.choices(values + owners[1:], k=count)))
                    except (ValueError, TypeError, MemoryError, OSError):
                        refused += 1
                    signal.setitimer(signal.ITIMER_REAL, 0)
        print(refused)
    """)
        )
        > 1000
    )


def test_numpy_is_optional():
    assert "254 this needs NumPy: pip install numpy" == run("""
        import sys
        sys.modules["numpy"] = None
        Z = numsg.semigroup(13, 37, 38).factor(3000)
        try:
            Z.to_numpy()
        except ImportError as error:
            print(len(list(Z)), error)
    """)


@pytest.mark.skipif(not importlib.util.find_spec("sage"), reason="it needs Sage")
def test_under_sage_numbers_are_sages():
    assert "True Integer Rational Integer 5" == run("""
        S = numsg.semigroup(6, 9, 20)
        S.genus()
        from sage.all__sagemath_categories import Integer
        ten = Integer(10)
        numbers = [S.frobenius(), S.frobenius() / S.genus(), next(iter(S.factor(60)))[0]]
        print(S.elasticity() == ten / 3, *[type(n).__name__ for n in numbers], len(S.factor(6 * ten)))
        assert numsg.denominator(ten / 4) == 2
    """)


def program(*words, **settings):
    return subprocess.run(
        [PROGRAM, *words], capture_output=True, text=True, timeout=60, check=False, **settings
    )


def test_the_program():
    assert "254 factorizations" in program("-e", "semigroup(13,37,38).factor(3000)").stdout
    assert program("--json", input="2^70").stdout == f"{2**70}\n"
    assert program("-e", "exit(7)").returncode == 7
    assert program("--nonsense").returncode == 2
    assert program("-e", "semigroup(3, 5)", env={"LANG": "C"}).stdout == "<3, 5>\n"
