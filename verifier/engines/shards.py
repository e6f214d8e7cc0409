"""Running a sweep in short shards, with one result whatever the cores, timing or interruptions."""

import time
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass

from verifier.engines.checkpoint import Checkpoint
from verifier.engines.ledger import Ledger, Shard
from verifier.engines.progress import Progress, heartbeat, say
from verifier.engines.sweep import Failure, Outcome, Sweep
from verifier.engines.threads import Pool, Scanned, Threads
from verifier.helpers.versions import Versions
from verifier.helpers.wording import number
from verifier.run import Run

SHARD_SECONDS = 0.1
_GROWTH = 8
_POLL = 0.1
_GRACE = 0.5


@dataclass(frozen=True)
class SweepResult:
    """`complete` says that every message is accounted for, once. Only then is `failure` the least.

    `seconds` leaves out compilation, and includes the runs that a checkpoint carried over.
    `notes` and `trusted` say what became of shards that other source had finished.
    `workers` holds the versions of a cluster's workers that scanned, in those runs too.
    """

    done: int
    tally: int
    unsettled: int
    failure: Failure | None
    complete: bool
    seconds: float
    notes: tuple[str, ...] = ()
    trusted: tuple[str, ...] = ()
    workers: tuple[Versions, ...] = ()


def run_sweep(sweep: Sweep, run: Run) -> SweepResult:
    """Scan until every message is accounted for or the time is up."""
    checkpoint = None if run.checkpoint is None else Checkpoint(run.checkpoint, sweep, run)
    ledger = Ledger() if checkpoint is None else checkpoint.load()
    if ledger.done:
        say(f"{sweep.label}: resuming after {number(ledger.done)} of {number(sweep.size)}", run)
    if ledger.gaps(sweep.size) and not run.expired:
        with _pool(sweep, run) as pool:
            with heartbeat(f"{sweep.label}: preparing", run):
                pool.prepare()
            with Progress(sweep.label, sweep.size, run, done=ledger.done) as progress:
                _Dealer(sweep, pool, ledger, checkpoint, progress).work(run)
    complete = not ledger.gaps(sweep.size) and ledger.done == sweep.size
    told = ((), ()) if checkpoint is None else (checkpoint.notes, checkpoint.trusted)
    found = ledger.done, ledger.tally, ledger.unsettled, ledger.failure
    return SweepResult(*found, complete, ledger.seconds, *told, tuple(ledger.workers))


def _pool(sweep: Sweep, run: Run) -> AbstractContextManager[Pool]:
    if run.scheduler is None:
        return nullcontext(Threads(sweep, run.jobs))
    from verifier.engines.cluster import cluster_pool

    return cluster_pool(sweep, run)


class _Dealer:
    """Hands out shards and books their outcomes, all from the calling thread."""

    def __init__(
        self,
        sweep: Sweep,
        pool: Pool,
        ledger: Ledger,
        checkpoint: Checkpoint | None,
        progress: Progress,
    ) -> None:
        self.sweep, self.pool, self.ledger = sweep, pool, ledger
        self.checkpoint, self.progress = checkpoint, progress
        self.waiting = ledger.gaps(sweep.size)
        self.running: dict[Future[Scanned], Shard] = {}
        self.width = 1
        self.origin = time.perf_counter() - ledger.seconds

    def work(self, run: Run) -> None:
        try:
            while (self.waiting or self.running) and not run.expired:
                slots = self.pool.slots
                while self.waiting and len(self.running) < slots:
                    self._deal(slots)
                for future in wait(self.running, min(_POLL, run.remaining), FIRST_COMPLETED).done:
                    self._collect(future)
                if self.checkpoint is not None and self.checkpoint.due:
                    self._save()
        finally:
            # No saving here: Ctrl-C may have come between booking a shard and its failure.
            self.pool.stop()
        for future in wait(self.running, _GRACE).done:
            self._collect(future, stopped=True)
        self._save()

    def _deal(self, slots: int) -> None:
        low, high = self.waiting.pop(0)
        budget = self.ledger.budget(self.sweep, low)
        if budget < 0:
            self._book(Shard(low, high, budget), Outcome(done=high - low))
            return
        # Shards shrink towards the end, so that all cores finish together.
        share = -((low - self.sweep.size) // slots)
        shard = Shard(low, min(high, low + min(self.width, share)), budget)
        if shard.high < high:
            self.waiting.insert(0, (shard.high, high))
        self.running[self.pool.submit(shard)] = shard

    def _collect(self, future: Future[Scanned], *, stopped: bool = False) -> None:
        shard = self.running.pop(future)
        outcome, seconds = future.result()
        self._book(shard, outcome)
        rest = shard.low + outcome.done
        if rest < shard.high and not stopped:
            if not outcome.done and self.ledger.budget(self.sweep, rest) >= shard.budget:
                raise AssertionError(f"a scan of {shard} finished no message")
            self.waiting = sorted([*self.waiting, (rest, shard.high)])
        fitting = outcome.done * SHARD_SECONDS / max(seconds, 1e-9)
        self.width = max(1, int(min(fitting, _GROWTH * max(outcome.done, self.width // _GROWTH))))

    def _book(self, shard: Shard, outcome: Outcome) -> None:
        self.ledger.record(shard, outcome)
        self.progress.advance(outcome.done)

    def _save(self) -> None:
        self.ledger.seconds = time.perf_counter() - self.origin
        if self.checkpoint is not None:
            self.checkpoint.save(self.ledger)
