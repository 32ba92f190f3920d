"""Timeouts, Ctrl-C, threads and forks."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import pytest
from pellucid import Undecided, solve

HARD = "x^2 - (10^79 + 49)y^2 = 1"


def test_undecided_is_never_the_end_of_a_list():
    with pytest.raises(Undecided, match="time ran out") as caught:
        solve(HARD, "y > 0", timeout=0.05)
    assert caught.value.cause == "timeout" and not isinstance(caught.value, ValueError)
    answer = solve(HARD)
    solutions = iter(answer)
    assert [next(solutions), next(solutions)] == [(1, 0), (-1, 0)]
    answer.timeout = 0.05
    for _ in range(2):
        with pytest.raises(Undecided):
            next(solutions)
    answer.timeout = None
    assert answer[0] == (1, 0)


def test_an_answer_goes_on_after_a_timeout():
    answer = solve("x^2 - (10^39 + 3)y^2 = 1")
    answer.timeout = 1e-9
    with pytest.raises(Undecided):
        answer[2]
    answer.timeout = None
    assert answer[2].x.digits > 10**15


def test_a_reversed_list_goes_on_after_a_timeout():
    answer = solve("xy = 12")
    backwards, answer.timeout = reversed(answer), 1e-9
    with pytest.raises(Undecided):
        next(backwards)
    answer.timeout = None
    assert list(backwards) == list(answer)[::-1]


def test_ctrl_c_from_another_thread_stops_the_work():
    # A shell's background job begins with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer can fire only if the interpreter has been released.
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        solve(HARD, "y > 0", timeout=30)
    assert solve("x + y = 1")[0] == (1, 0)


def test_threads_may_share_an_answer():
    answer, found = solve("x^2 - 2y^2 = 1"), []
    threads = [threading.Thread(target=lambda: found.append(answer[:40])) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == [solve("x^2 - 2y^2 = 1")[:40]] * 4


def length(d):
    return solve([1, 0, -d, 0, 0, -1], "x > 0, y > 0", timeout=120)[0].x.digits


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_process_has_threads_of_its_own():
    expected = length(10**49 + 9)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(length, (10**49 + 9,)) == expected


def test_writing_out_a_huge_heeds_the_memory_limit():
    x = solve("x^2 - 2y^2 = 1", "x, y > 0", memory=1 << 20)[10**6].x
    with pytest.raises(Undecided) as caught:
        int(x)
    assert caught.value.cause == "memory" and x % 2 == 1


@pytest.mark.skipif(sys.platform != "linux", reason="other systems may not enforce the cap")
def test_writing_out_a_huge_under_a_cap_is_undecided():
    program = """
import resource, pellucid
resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))
try:
    int(pellucid.solve("x^2 - 2y^2 = 1", "x, y > 0")[2 * 10**8].x)
except pellucid.Undecided as stop:
    print(stop.cause)
"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (ran.returncode, ran.stdout) == (0, "memory\n"), ran.stderr
