import _thread
import random
import threading

import pytest

from tests.support.sweeps import Toy, ending_when
from verifier.engines.ledger import Ledger, Shard
from verifier.engines.shards import run_sweep
from verifier.engines.sweep import Failure, Outcome
from verifier.run import Run


@pytest.mark.parametrize("jobs", [1, 2, 7])
@pytest.mark.parametrize("size", [1, 2, 1000, 2**62])
def test_every_message_counts_once(size, jobs):
    sweep = Toy(size)
    result = run_sweep(sweep, Run(jobs=jobs))
    assert (result.complete, result.done, result.failure) == (True, size, None)
    assert result.tally == size * (size - 1) // 2
    assert len(sweep.scans) < 5000


@pytest.mark.parametrize("seed", range(20))
def test_the_failure_has_the_fewest_errors_then_the_least_index(seed):
    rng = random.Random(seed)
    faults = {rng.randrange(5000): rng.randrange(4) for _ in range(6)}
    errors, index = min((e, i) for i, e in faults.items())
    for jobs in (1, 4):
        result = run_sweep(Toy(5000, faults), Run(jobs=jobs))
        assert result.failure == Failure(errors, index, {"message": str(index)})
        assert result.complete


def test_a_failure_lowers_the_budget_after_it():
    sweep = Toy(10_000, {0: 2})
    run_sweep(sweep, Run())
    assert [budget for _, _, budget in sweep.scans] == [3, 3] + [1] * (len(sweep.scans) - 2)


def test_nothing_is_scanned_after_a_failure_without_errors():
    sweep = Toy(2**62, {0: 0}, pause=0.001)
    result = run_sweep(sweep, Run())
    assert (sweep.scans, result.complete, result.done) == ([(0, 1, 3), (1, 2, 3)], True, 2**62)


def test_counting_keeps_the_whole_budget():
    sweep = Toy(1000, {0: 0}, counting=True)
    assert run_sweep(sweep, Run(jobs=2)).tally == 499_500
    assert {budget for _, _, budget in sweep.scans} == {3}


def test_a_time_out_is_incomplete_and_keeps_what_a_stopped_scan_found():
    began = threading.Event()

    class Stuck(Toy):
        def scan(self, low, high, budget, stop):
            began.set()
            while not stop[0]:
                threading.Event().wait(0.001)
            return Outcome(failure=Failure(2, low, {"message": "late"}))

    result = run_sweep(Stuck(10), ending_when(began.is_set, jobs=2))
    assert (result.complete, result.done, result.failure.index) == (False, 0, 0)


def test_a_scan_that_never_returns_does_not_outlast_the_time_limit():
    release = threading.Event()

    class Hung(Toy):
        def scan(self, low, high, budget, stop):
            release.wait()

    assert not run_sweep(Hung(10), Run.start(timeout=0.1)).complete
    release.set()


def test_ctrl_c_sets_the_stop_flag():
    flags = []

    class Interrupted(Toy):
        def scan(self, low, high, budget, stop):
            flags.append(stop)
            if low == 1:
                _thread.interrupt_main()
            return super().scan(low, high, budget, stop)

    with pytest.raises(KeyboardInterrupt):
        run_sweep(Interrupted(10**9, pause=0.001), Run())
    assert flags[0][0] == 1


def test_an_exception_in_a_scan_propagates():
    class Broken(Toy):
        def scan(self, low, high, budget, stop):
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        run_sweep(Broken(10), Run(jobs=2))


def test_scans_that_hold_the_gil_never_overlap():
    lock = threading.Lock()

    class Alone(Toy):
        def scan(self, *shard):
            assert lock.acquire(blocking=False)
            outcome = super().scan(*shard)
            lock.release()
            return outcome

    assert run_sweep(Alone(50, threaded=False, pause=0.001), Run(jobs=4)).complete


def test_what_a_scan_leaves_is_dealt_again():
    class Short(Toy):
        def scan(self, low, high, budget, stop):
            return super().scan(low, min(high, low + 3), budget, stop)

    assert run_sweep(Short(100), Run(jobs=3)).tally == 4950


@pytest.mark.parametrize("done", [0, 5])
def test_a_scan_that_miscounts_is_a_crash(done):
    class Wrong(Toy):
        def scan(self, low, high, budget, stop):
            return Outcome(done)

    with pytest.raises(AssertionError):
        run_sweep(Wrong(10), Run())


@pytest.mark.parametrize("span", [(10, 20), (5, 11), (19, 30), (12, 13), (0, 40)])
def test_the_ledger_refuses_a_message_twice(span):
    with pytest.raises(AssertionError, match="twice"):
        Ledger([(10, 20)]).record(Shard(*span, 1), Outcome(span[1] - span[0]))
