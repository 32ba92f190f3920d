"""One call from Python, beside SymPy's `diop_DN` and gp's `qfbcornacchia`. Prints a table of docs/performance.md.

Each gives the least solution in positive integers. Pellucid also proves that it is one.
"""

import math
import random
import subprocess
import time
from collections.abc import Callable

import pellucid
from sympy import nextprime
from sympy.solvers.diophantine.diophantine import diop_DN

Pair = tuple[int, int]


def ours(d: int) -> Pair:
    x, y = pellucid.solve([1, 0, -d, 0, 0, -1], "x > 0, y > 0")[0]
    return int(x), int(y)


def theirs(d: int) -> Pair:
    [(x, y)] = diop_DN(d, 1)
    return int(x), int(y)


def timed(solver: Callable[[int], Pair], values: list[int]) -> tuple[float, list[Pair]]:
    """Processor time for each equation, over all threads."""
    solver(2)
    start = time.process_time()
    pairs = [solver(d) for d in values]
    return (time.process_time() - start) / len(values), pairs


def two_squares(p: int) -> Pair:
    x, y = pellucid.solve([1, 0, 1, 0, 0, -p], "x > 0, y > 0")[0]
    return int(x), int(y)


def cornacchia(primes: list[int]) -> tuple[float, list[Pair]]:
    """gp's own measure of its time for each prime, without its start."""
    script = f"""P = {primes}; t = getabstime(); for(i = 1, 20, S = [qfbcornacchia(1, p) | p <- P]);
        print(getabstime() - t); foreach(S, s, print(vecmax(s), " ", vecmin(s)))"""
    time_line, *lines = subprocess.check_output(
        ["gp", "-q", "-f"], input=script.replace("\n", ""), text=True
    ).splitlines()
    return int(time_line) / 20e3 / len(primes), [(int(x), int(y)) for x, y in map(str.split, lines)]


def report(task: str, own: tuple[float, list[Pair]], peer: tuple[float, list[Pair]]) -> None:
    if own[1] != peer[1]:
        raise SystemExit(f"the answers differ for {task}")
    print(
        f"| {task} | {len(own[1])} | {own[0] * 1e6:.0f} µs | {peer[0] * 1e6:.0f} µs | {own[0] / peer[0]:.2f} |",
        flush=True,
    )


def main() -> None:
    print("| Task | Equations | pellucid | Peer | pellucid ÷ peer |")
    print("|---|--:|--:|--:|--:|")
    for digits, count in [(2, 2000), (4, 2000), (6, 500), (8, 50), (10, 20)]:
        draw = random.Random(digits)
        drawn = (draw.randrange(10 ** (digits - 1), 10**digits) for _ in range(2 * count))
        values = [d for d in drawn if math.isqrt(d) ** 2 != d][:count]
        report(f"D of {digits} digits", timed(ours, values), timed(theirs, values))
    draw = random.Random(256)
    primes = [p for p in (int(nextprime(2**255 + draw.getrandbits(255))) for _ in range(400)) if p % 4 == 1]
    report("p of 256 bits", timed(two_squares, primes), cornacchia(primes))


if __name__ == "__main__":
    main()
