"""A stream on several cores: in order, as it comes, and without running far ahead."""

import multiprocessing
import os
import sys
import threading
from itertools import count, islice

import pytest

import codec
from codec.sequencing.workers import Workers
from tests.support.sequencing import pool, screened

forks = pytest.mark.skipif(sys.platform != "linux", reason="workers are forked only on Linux")


def added(state, item):
    return state + item, os.getpid()


@forks
@pytest.mark.parametrize("jobs", [1, 2])
def test_results_keep_their_order_and_the_workers_end(jobs):
    before = multiprocessing.active_children()
    with Workers(7, jobs) as workers:
        sums, processes = zip(*workers.map(added, range(5000)), strict=True)
    assert list(sums) == list(range(7, 5007))
    assert (set(processes) == {os.getpid()}) == (jobs == 1)
    assert multiprocessing.active_children() == before


def test_an_endless_stream_is_drawn_only_a_little_ahead():
    items = count()
    with Workers(0, 2) as workers:
        results = workers.map(added, items)
        assert [total for total, _ in islice(results, 20_000)][-1] == 19_999
        results.close()
    assert next(items) < 22_000


def test_a_stream_that_waits_holds_up_no_result():
    all_given = threading.Event()

    def items():
        yield from range(1003)
        all_given.wait()

    with Workers(0, 2) as workers:
        results = workers.map(added, items())
        assert len(list(islice(results, 1003))) == 1003
        all_given.set()
        assert list(results) == []


@pytest.mark.parametrize("good", [3, 200, 201, 1003])
def test_a_fault_of_the_stream_comes_after_the_results_before_it(good):
    def items():
        yield from range(good)
        raise OSError("the disk failed")

    found = []
    with Workers(0, 2) as workers, pytest.raises(OSError, match="the disk failed"):
        found.extend(total for total, _ in workers.map(added, items()))
    assert found == list(range(good))


def test_reads_are_decoded_in_order_on_two_cores():
    sent = pool(20)
    reads = codec.decode_reads(screened(), [*sent.values(), ""] * 30, jobs=2)
    assert [read.message for read in reads] == [*sent, None] * 30
