"""What Python adds to a call and to a listing. It measures the installed package."""

import statistics
import subprocess
import sys
import timeit

import numsg

GENERATORS = [13, 37, 38, 40, 41, 42]
ELEMENT = 5000
ROUNDS = 15
CALLS = [
    "S.frobenius()",
    "44 in S",
    "S.gaps()",
    "numsg.semigroup(6, 9, 20)",
    "numsg.semigroup(6, 9, 20).frobenius()",
    "Z[2]",
    "Z.count('|z| z[0] > 1')",
]


def microseconds(code: str, names: dict[str, object]) -> float:
    return statistics.median(timeit.repeat(code, number=2000, repeat=9, globals=names)) * 500


def listing_in_the_shell() -> float:
    code = f"""
        S = semigroup({GENERATORS});
        (0..{ROUNDS}).map(|i| {{ t = timestamp(); S.factor({ELEMENT}); t.elapsed }}).median()"""
    return float(subprocess.check_output([sys.executable, "-m", "numsg", "-e", code]))


def seconds(code: str, names: dict[str, object], rounds: int = ROUNDS) -> float:
    times = timeit.repeat(code, number=1, repeat=rounds, globals=names)
    return statistics.median(times)


def main() -> None:
    small = numsg.semigroup(6, 9, 20)
    names: dict[str, object] = {"numsg": numsg, "S": small, "Z": small.factor(60)}
    print("| call | µs |\n|---|---|")
    for code in CALLS:
        print(f"| `{code.replace('|', '&#124;')}` | {microseconds(code, names):.1f} |")

    large = numsg.semigroup(GENERATORS)
    names = {"S": large, "Z": large.factor(ELEMENT)}
    pairs = [(seconds(f"S.factor({ELEMENT})", names), listing_in_the_shell()) for _ in range(5)]
    ratio = statistics.median(ours / shell for ours, shell in pairs)
    print(f"\nListing {large.count(ELEMENT)} rows takes {ratio:.2f} times as long as in the shell.")
    for code in ["Z.to_numpy()", "Z.columns()", "for z in Z[:1000000]: pass"]:
        print(f"`{code}` takes {seconds(code, names, 5) * 1000:.2f} ms.")


if __name__ == "__main__":
    main()
