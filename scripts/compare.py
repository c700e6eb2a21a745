#!/usr/bin/env python3
"""Make the benchmark inputs, and time nerode against foma, OpenFst and grep on them.

usage: scripts/compare.py [ROUNDS]        after `cargo build --release`
needs: foma, libfst-tools and time, as Debian calls them

Every program is timed as a whole process. They take turns within each round, so that a slow spell
of the machine falls on all alike, and a ratio is the median of the rounds' own ratios.
"""
import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

NERODE = Path(__file__).resolve().parent.parent / "target/release/nerode"
Automaton = tuple[list[tuple[int, int, str]], list[int]]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def blowup(size: int) -> Automaton:
    """The NFA for "the n-th symbol from the end is a", whose minimal DFA has about `size` states."""
    n = round(math.log2(size))
    chain = [(state, state + 1, symbol) for state in range(1, n) for symbol in "ab"]
    return [(0, 0, "a"), (0, 0, "b"), (0, 1, "a"), *chain], [n]


def doubled(size: int) -> Automaton:
    """A random DFA in two copies, each move going to either, so that half the states merge."""
    dice, half = random.Random(1), size // 2
    moves = [(dice.randrange(half), dice.randrange(half)) for _ in range(half)]
    accepts = [dice.random() < 0.5 for _ in range(half)]
    found, numbers, arcs = [0], {0: 0}, []
    for source, state in enumerate(found):
        for symbol, original in zip("ab", moves[state % half]):
            copy = original + half * dice.randrange(2)
            if numbers.setdefault(copy, len(found)) == len(found):
                found.append(copy)
            arcs.append((source, numbers[copy], symbol))
    return arcs, [number for number, state in enumerate(found) if accepts[state % half]]


def fibonacci(size: int) -> Automaton:
    """A cycle that accepts along a Fibonacci word: the worst case for Hopcroft's algorithm."""
    words = ["0", "01"]
    while len(words[-1]) + len(words[-2]) <= size:
        words.append(words[-1] + words[-2])
    cycle = words[-1]
    arcs = [(state, (state + 1) % len(cycle), "a") for state in range(len(cycle))]
    return arcs, [state for state, bit in enumerate(cycle) if bit == "1"]


def save(path: Path, automaton: Automaton) -> None:
    lines = [f"{source}\t{target}\t{symbol}\t{symbol}" for source, target, symbol in automaton[0]]
    path.write_text("\n".join([*lines, *map(str, automaton[1]), ""]))


def measure(command: str, folder: Path) -> Cost:
    began = time.perf_counter()
    subprocess.run(["/usr/bin/time", "-o", "peak", "-f", "%M", "sh", "-c", command], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return Cost(time.perf_counter() - began, int((folder / "peak").read_text()) / 1024)


def race(commands: list[str], folder: Path, rounds: int) -> tuple[list[Cost], float]:
    """The median cost of each command, and the ratio of the first's time to the second's."""
    results = [[measure(command, folder) for command in commands] for _ in range(rounds)]
    medians = [Cost(*map(statistics.median, zip(*costs))) for costs in zip(*results)]
    return medians, statistics.median(row[0].seconds / row[1].seconds for row in results)


def states(path: Path) -> int:
    with path.open() as lines:
        return len({line.split(maxsplit=1)[0] for line in lines})


def show(cost: Cost) -> str:
    return f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB"


def minimizing(folder: Path, rounds: int) -> None:
    (folder / "symbols").write_text("<eps> 0\na 1\nb 2\n")
    symbols = "--isymbols=symbols --osymbols=symbols"
    print("| input | minimal states | nerode | foma | ratio to foma | OpenFst | nerode at a tenth of the size |")
    print("|---|---|---|---|---|---|---|")
    for name, make in [("blowup", blowup), ("random", doubled), ("fibonacci", fibonacci)]:
        save(folder / "large.att", make(1_000_000))
        save(folder / "small.att", make(100_000))
        (ours, foma, small), ratio = race([
            f"'{NERODE}' apply minimize large.att --to att -o nerode.out",
            "foma -q -e 'read att large.att' -e 'minimize net' -e 'write att foma.out' -s",
            f"'{NERODE}' apply minimize small.att --to att -o small.out",
        ], folder, rounds)
        openfst = measure(f"fstcompile {symbols} large.att | fstdeterminize | fstminimize | fstprint {symbols} >fst.out", folder)
        sizes = {states(folder / output) for output in ("nerode.out", "foma.out", "fst.out")}
        if len(sizes) > 1:
            sys.exit(f"the programs disagree on {name}: {sizes}")
        print(f"| {name} | {sizes.pop():,} | {show(ours)} | {show(foma)} | {ratio:.2f} | {show(openfst)} | {small.seconds:.3f} s |")


def matching(folder: Path, rounds: int) -> None:
    dice = random.Random(2)
    words = ("".join(dice.choices("ab", k=dice.randint(1, 40))) + "\n" for _ in range(1_000_000))
    (folder / "words").write_text("".join(words))
    print("\n| expression | accepted | nerode | grep -Ecx | ratio to grep |\n|---|---|---|---|---|")
    for expression in ["(a|b)*abb", "(b|ab*a)*", "(a|b)*a(a|b){8}"]:
        (ours, grep), ratio = race([
            f"'{NERODE}' run 're:{expression}' --words words >verdicts; test $? -lt 2",
            f"LC_ALL=C grep -Ecx '{expression}' words >count",
        ], folder, rounds)
        accepted = (folder / "verdicts").read_text().count("accept")
        if accepted != int((folder / "count").read_text()):
            sys.exit(f"the programs disagree on {expression}")
        escaped = expression.replace("|", "\\|")
        print(f"| `{escaped}` | {accepted:,} | {ours.seconds:.3f} s | {grep.seconds:.3f} s | {ratio:.2f} |")


def main() -> None:
    rounds = int(sys.argv[1]) if len(sys.argv) > 1 else 7
    with tempfile.TemporaryDirectory() as folder:
        minimizing(Path(folder), rounds)
        matching(Path(folder), rounds)


if __name__ == "__main__":
    main()
