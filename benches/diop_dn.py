"""The package beside SymPy's `diop_DN`, in one process. Prints a table of docs/performance.md.

Both give the least solution of x² − Dy² = 1 as Python ints. Pellucid also proves that it is one.
"""

import math
import random
import time
from collections.abc import Callable

import pellucid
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


def main() -> None:
    print("| Digits of D | Equations | pellucid | SymPy | SymPy ÷ pellucid |")
    print("|--:|--:|--:|--:|--:|")
    for digits, count in [(2, 200), (4, 200), (6, 100), (8, 50), (10, 20)]:
        draw = random.Random(digits)
        drawn = (draw.randrange(10 ** (digits - 1), 10**digits) for _ in range(2 * count))
        values = [d for d in drawn if math.isqrt(d) ** 2 != d][:count]
        (own, found), (peer, expected) = timed(ours, values), timed(theirs, values)
        if found != expected:
            raise SystemExit(f"the answers differ for a D of {digits} digits")
        print(f"| {digits} | {len(values)} | {own * 1e3:.2f} ms | {peer * 1e3:.2f} ms | {peer / own:.2f} |", flush=True)


if __name__ == "__main__":
    main()
