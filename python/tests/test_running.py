"""Long calls: progress, Ctrl-C, the interpreter's lock, other processes and memory."""

import io
import json
import logging
import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest
from tqdm import tqdm

import pascal_tiling as pt

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc, and sets ulimit -v")

#: Each would take from many seconds to years, and most are one long step.
LONG = {
    "sweep": partial(pt.sweep, 2, 10**15, check="none"),
    "sweep by triangle": partial(pt.sweep, 9_999_991, 9_999_991, method="triangle"),
    "census": partial(pt.census, 9_999_999),
    "census of a range": partial(pt.census, 9_999_998, 9_999_999),
    "pseudoprimes": partial(pt.pseudoprimes, "strong", 2, 10**13),
    "compare": partial(pt.compare, 2, 10**12),
    "claims": partial(pt.claims, 500),
    "audit": partial(pt.audit, bool, end=10**15),
    "binomial": partial(pt.binomial, 5 * 10**14, 2 * 10**14, 10**15 + 37),
    "primes": partial(pt.primes, 10**19, 10**19 + 10**9),
    "wide primes": partial(pt.primes, 2**100, 2**100 + 10**8),
    "witness rows": partial(pt.witness_rows, 10**19, 10**19 + 10**8),
    "records": partial(pt.records, 10**19, 10**19 + 5 * 10**7),
    "triangle": partial(pt.test, 9_999_991, method="triangle"),
    "half": partial(pt.test, [2**31 - 1] * 2, method="half"),
    "power": partial(pt.test, [999_999_999_989] * 50, method="power"),
    "column": partial(pt.test, [2**64 - 59] * 50, method="column"),
    "depth": partial(pt.test, 2**128 + 1, depth=10**11),
}


@pytest.fixture(autouse=True)
def _ctrl_c_raises():
    """A process that was started in the background ignores Ctrl-C."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


class Enough(Exception):
    pass


def enough(done, total):
    raise Enough(done, total)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("call", LONG.values(), ids=LONG)
def test_ctrl_c_stops_the_work(call, threads):
    # The timer's thread can run only if the call releases the lock.
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        call(threads=threads)
    # Only a task that was cancelled has this note. One that ran to its end has none.
    assert sys.version_info < (3, 11) or "interrupted" in raised.value.__notes__[0]


@pytest.mark.parametrize(
    "call",
    [
        LONG["sweep"],
        LONG["triangle"],
        partial(pt.lucas, 1_000_003 * 10_000_019 * 3, terms="none"),
        partial(pt.matrix, "S", 12_000),
        partial(pt.simplex, "X", 500, 3),
        partial(pt.draw, "S", 50_000),
    ],
)
def test_a_callbacks_exception_stops_the_work_and_comes_through(call):
    with pytest.raises(Enough) as raised:
        call(progress=enough)
    done, total = raised.value.args
    assert 0 <= done < total


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_saves_a_checkpoint_that_both_sides_resume(threads, command, caplog):
    def interrupt(done, total):
        if done:
            signal.raise_signal(signal.SIGINT)

    sweep = partial(pt.sweep, 2, 10**7, method="factor", check="none", threads=threads)
    with pytest.raises(KeyboardInterrupt):
        sweep(checkpoint="ours", checkpoint_every=3600, progress=interrupt)
    state = json.loads(Path("ours").read_text())["state"]
    assert 0 < state["document"]["results"]["tested"] < 10**7 - 1
    Path("theirs").write_bytes(Path("ours").read_bytes())

    with caplog.at_level(logging.INFO, "pascal_tiling"):
        resumed = sweep(checkpoint="ours")
    assert "resuming from ours" in caplog.text
    command("sweep --to 1e7 --method factor --check none --checkpoint theirs --out theirs.json")
    assert resumed == pt.load("theirs.json")
    assert resumed.results == pt.sweep(2, 10**7).results


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGTERM to catch")
@pytest.mark.parametrize(
    "call",
    ["sweep(2, 10**12, method='factor'", "census(2, 10**6", "pseudoprimes('fermat', 2, 10**14"],
)
def test_sigterm_saves_the_checkpoint_and_then_ends_the_process(call):
    code = f"""if True:
        import signal, pascal_tiling as pt
        try:
            pt.{call}, checkpoint="saved", checkpoint_every=3600, threads=2,
                progress=lambda done, _: done and signal.raise_signal(signal.SIGTERM))
        finally:
            print("the process went on")
    """
    ended = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=120)
    assert (ended.returncode, ended.stdout) == (-signal.SIGTERM, b"")
    pending = json.loads(Path("saved").read_text())["state"]["pending"]
    assert len(pending) > 1 or pending[0]["from"] > 2


def test_the_handler_of_sigterm_is_left_as_it_was():
    for handler in (enough, signal.SIG_IGN, signal.SIG_DFL):
        signal.signal(signal.SIGTERM, handler)
        pt.sweep(2, 1000, checkpoint="saved")
        assert signal.getsignal(signal.SIGTERM) == handler
    with ThreadPoolExecutor() as pool:
        assert pool.submit(pt.sweep, 2, 1000, checkpoint="saved").result().passed


def test_a_slow_check_is_told_with_the_way_out(caplog):
    with pytest.raises(Enough):
        pt.sweep(10**15, 10**15 + 10**8, threads=1, progress=enough)
    assert "15 s; check='all' with oracle='resieve' would take about" in caplog.text


def test_progress_rises_to_its_total_on_the_calling_thread():
    seen, threads = [], set()

    def show(done, total):
        seen.append((done, total))
        threads.add(threading.current_thread())

    pt.sweep(2, 3 * 10**9, check="none", threads=2, progress=show)
    assert seen == sorted(seen)
    assert seen[-1] == (3 * 10**9 - 1, 3 * 10**9 - 1)
    assert threads == {threading.current_thread()}


@pytest.mark.parametrize("end", [100, 10**9])
def test_tqdm_in_each_way(end, capsys):
    for given in (lambda bar: bar, lambda bar: bar.update):
        with tqdm(file=io.StringIO()) as bar:
            pt.sweep(2, end, check="none", progress=given(bar))
            assert bar.n == bar.total == end - 1
    pt.sweep(2, end, check="none", progress=tqdm)
    assert "100%" in capsys.readouterr().err


def test_a_callback_may_call_the_package():
    seen = set()
    pt.sweep(2, 10**9, check="none", progress=lambda *_: seen.add(len(pt.primes(2, 100))))
    assert seen == {25}


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_other_processes_after_threads_have_been_used(start):
    calls = [
        partial(pt.sweep, 2, 10**7),
        partial(pt.census, 3003),
        partial(pt.test, range(5000)),
        partial(pt.binomial, 5e10, 2e10, 100000000003),
        partial(pt.pseudoprimes, "fermat", 2, 10**7),
        partial(pt.claims, 4),
        partial(pt.verify, pt.sweep(2, 10**7)),
    ]
    here = [call(threads=2) for call in calls]
    with multiprocessing.get_context(start).Pool(2) as pool:
        there = [pool.apply_async(call, (), {"threads": 2}) for call in calls]
        assert [result.get(100) for result in there] == here


def test_the_interpreter_ends_while_a_daemon_thread_works(script):
    code = """
        import threading
        started = threading.Event()
        options = {"check": "none", "progress": lambda *_: started.set()}
        threading.Thread(target=pt.sweep, args=(2, 10**15), kwargs=options, daemon=True).start()
        print(started.wait())
    """
    assert script(code) == "True"


@pytest.mark.parametrize(
    "call",
    [
        lambda: pt.primes(2, 10**15),
        lambda: pt.primes(0, 2**64 - 1),
        lambda: pt.primes(2, 2**64 + 5),
        lambda: pt.witness_rows(0, 2**64 - 1),
        lambda: pt.witness_rows(2**64, 2**64 + 10**15),
        lambda: pt.records(2, 10**13),
        lambda: pt.test(range(10**13)),
        lambda: pt.test(range(2**200)),
    ],
)
def test_a_result_that_no_machine_can_hold(call):
    with pytest.raises(MemoryError, match="too large for memory"):
        call()


@linux_only
def test_a_result_that_the_kernel_would_grant_but_has_not_got():
    lines = (line.split() for line in Path("/proc/meminfo").read_text().splitlines())
    kib = {name: int(value) for name, value, *_ in lines}
    all_there_is = 1024 * (kib["MemTotal:"] + kib["SwapTotal:"] - 1024)
    # Were it granted, the callback would end the work long before memory filled.
    with pytest.raises(MemoryError, match="too large for memory"):
        pt.witness_rows(1, all_there_is // 8, progress=enough)


@linux_only
def test_under_a_limit_each_large_result_raises_and_the_process_goes_on(script):
    code = """
        import itertools, os, resource
        import numpy as np
        used = int(open("/proc/self/statm").read().split()[0]) * os.sysconf("SC_PAGE_SIZE")
        resource.setrlimit(resource.RLIMIT_AS, (used + (150 << 20),) * 2)
        for place, call in enumerate([
            lambda: pt.primes(2, 10**9),
            lambda: pt.witness_rows(2, 10**8),
            lambda: pt.records(2, 10**7),
            lambda: pt.test(np.broadcast_to(7, 10**9)),
            lambda: pt.test(np.broadcast_to(7, 5 * 10**6)),
            lambda: pt.test(itertools.count()),
            lambda: pt.matrix("S", 10**5),
            lambda: pt.matrix("S", 2000, exact=True),
            lambda: pt.simplex("X", 800, 3),
            lambda: pt.simplex("X", 2000, 2, exact=True),
            lambda: pt.simplex("X", 3, 1000),
            lambda: pt.lucas(10**8),
            lambda: pt.census(9_999_999, lines=True, threads=1),
            lambda: pt.test([999_999_999_989] * 4, method="power", threads=4),
            lambda: pt.sweep(10**19, 10**19 + 10**11, oracle="resieve", threads=1),
            lambda: pt.draw("S", 30030, residues=True),
            lambda: pt.binomial(5 * 10**14, 2 * 10**14, 10**15 + 37, threads=1),
            lambda: pt.entry("A", 10**15 + 37, 5 * 10**14, 2 * 10**14, threads=1),
        ]):
            try:
                call()
                print("no error from call", place)
            except MemoryError:
                pass
        print(pt.binomial(5e10, 2e10, 100000000003, threads=1))
    """
    assert script(code) == "11483519304"


def test_a_bar_is_reset_to_the_total_as_a_widget_needs():
    totals = []

    class Widget(tqdm):
        def reset(self, total=None):
            totals.append(total)
            super().reset(total)

    with Widget(file=io.StringIO()) as bar:
        pt.sweep(2, 1000, progress=bar)
    assert totals == [999]


def test_a_shard_does_not_report_the_whole_range_as_done():
    totals = []
    pt.sweep(2, 10**6, shard=(0, 4), progress=lambda _, total: totals.append(total))
    assert 0 < max(totals) < 10**6 // 2
