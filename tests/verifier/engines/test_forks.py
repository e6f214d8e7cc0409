"""Tasks give the same results on any number of cores, whatever becomes of a helper."""

import os
import signal
import time

import pytest

from verifier.engines.forks import Forks


def results(tasks, jobs, ends=lambda _: False):
    with Forks(tasks, ends) as forks:
        forks.start(jobs)
        return list(forks.results())


@pytest.mark.parametrize("jobs", [1, 2, 5])
def test_results_come_in_order_up_to_the_first_that_ends_them(jobs):
    tasks = [lambda i=i: i * i for i in range(300)]
    assert results(tasks, jobs) == [i * i for i in range(300)]
    assert results(tasks, jobs, lambda square: square % 7 == 2) == [0, 1, 4, 9]


def test_a_helper_works_before_it_is_asked_and_is_gone_afterwards(tmp_path):
    def task():
        (tmp_path / "draft").write_text(str(os.getpid()))
        (tmp_path / "draft").replace(tmp_path / "process")
        time.sleep(600)

    with Forks([task, task], lambda _: False) as forks:
        forks.start(2)
        while not (tmp_path / "process").exists():
            time.sleep(0.01)
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "process").read_text()), 0)


@pytest.mark.parametrize("fault", [lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: 1 / 0])
def test_what_fails_in_a_helper_is_done_again_here(fault, tmp_path):
    here = os.getpid()

    def task():
        if os.getpid() != here:
            (tmp_path / "tried").touch()
            fault()
        while not (tmp_path / "tried").exists():
            time.sleep(0.01)
        return os.getpid()

    assert results([task] * 4, 2) == [here] * 4
