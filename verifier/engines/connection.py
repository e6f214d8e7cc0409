"""A Dask client behind ordinary futures, with plain errors for what users get wrong."""

import io
import logging
import math
import pickle
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any
from uuid import uuid4

from verifier.engines import worker
from verifier.engines.progress import say
from verifier.errors import InputError
from verifier.helpers.alarm import detached
from verifier.helpers.sources import sources
from verifier.run import Run

CONNECT_SECONDS = 5.0
ANSWER_SECONDS = 30.0
WORKER_SECONDS = 30.0
POLL = 0.1
_REFRESH = 1.0
_STOP_SECONDS = 0.3
_UNOPENED = "deserialization of the task graph"  # Dask has no class for this error
_LARGE_WORK = {"distributed.admin.large-graph-warning-threshold": "1TB"}  # a pool is meant to be


class Connection:
    """Every call is checked on the worker against this client's source.

    What Dask raises for a lost scheduler depends on the moment, down to `AttributeError`. So any
    exception of the client counts as that loss.
    """

    def __init__(self, client: Any, run: Run) -> None:
        self._client, self._run = client, run
        self._threads: dict[str, int] = {}
        self._asked, self._seen = -math.inf, time.monotonic()

    def workers(self) -> dict[str, int]:
        """Threads by worker address. While there is no worker, those last seen.

        Every wait for results must keep calling this, or it would outlast the cluster.
        """
        now = time.monotonic()
        if now - self._asked >= _REFRESH or not self._threads:
            self._asked = now
            if threads := self._ask():
                self._threads, self._seen = threads, now
            elif now - self._seen > WORKER_SECONDS:
                raise _refusal(self._run, f"has had no worker for {WORKER_SECONDS:g} s: start one")
        return self._threads

    def submit(self, call: Callable[[], Any], address: str | None = None) -> Future[Any]:
        """Run `call` on any worker, or for choice on the one at `address`."""
        where = {} if address is None else {"workers": [address], "allow_other_workers": True}
        key, parcel = f"porecert-{uuid4().hex}", _parcel(call)
        try:
            remote = self._client.submit(pickle.loads, parcel, key=key, **where)
        except Exception as error:
            raise self._loss(error) from error
        # Dask's own callbacks share one thread, where a closed client's would block all others.
        return detached(partial(self._result, remote))

    def on_each(self, call: Callable[[], object]) -> None:
        """Run `call` as a task on every worker, and wait for all while there is time."""
        pending = {self.submit(call, address) for address in self.workers()}
        while pending and not self._run.expired:
            self.workers()
            done, pending = wait(pending, POLL)
            for future in done:
                future.result()

    def broadcast(self, call: Callable[[], None]) -> None:
        """Run a quick `call` on every worker that answers in time, ahead of its queue."""
        with suppress(Exception):
            self._client.run(call, on_error="ignore", callback_timeout=_STOP_SECONDS)

    @property
    def _patience(self) -> float:
        return min(ANSWER_SECONDS, self._run.remaining + CONNECT_SECONDS)

    def _ask(self) -> dict[str, int]:
        try:
            threads: dict[str, int] = self._client.nthreads(callback_timeout=self._patience)
        except Exception as error:
            raise self._loss(error) from error
        return threads

    def _result(self, remote: Any) -> Any:
        from distributed import KilledWorker

        try:
            return remote.result()
        except KilledWorker as error:
            cause = "gave up on work whose workers kept dying: see their logs"
            raise _refusal(self._run, cause) from error
        except Exception as error:
            if remote.status != "error":
                raise self._loss(error) from error
            if isinstance(error, RuntimeError) and _UNOPENED in str(error):
                cause = "cannot open the work: install this client's release of Dask there"
                raise _refusal(self._run, cause) from error
            if not isinstance(error, InputError) and (refusal := self._unfit(error)):
                raise refusal from error
            raise  # the call itself raised this

    def _unfit(self, error: Exception) -> InputError | None:
        """The refusal of workers that cannot so much as start porecert, if they caused `error`."""
        answers: dict[str, object] = {}
        with suppress(Exception):
            options = {"on_error": "return", "callback_timeout": self._patience}
            answers = self._client.run(pickle.loads, _parcel(int), **options)
        unfit = sorted(address for address, said in answers.items() if type(said) is type(error))
        if not unfit and not isinstance(error, ImportError):  # `vetted` lets no ImportError out
            return None
        who = f"the worker at {unfit[0]}" if unfit else "a worker"
        more = f" Nor can {len(unfit) - 1} more." * (len(unfit) > 1)
        module = getattr(error, "name", None) if isinstance(error, ImportError) else None
        own = module is None or module.partition(".")[0] in sources()
        what = "porecert" if own else "a library that porecert needs"
        return InputError(
            f"{who} is refused: it cannot import {what} ({error}).{more} {worker.INSTALL}"
        )

    def _loss(self, error: Exception) -> InputError:
        return _refusal(self._run, f"was lost, or cancelled the work ({type(error).__name__})")


@contextmanager
def connect(run: Run) -> Iterator[Connection]:
    """The run's scheduler, once it has a worker."""
    with _client(run) as client:
        cluster = Connection(client, run)
        if not cluster.workers():
            say(f"waiting for a worker to join {run.scheduler}", run)
        while not cluster.workers():
            if run.expired:
                raise _refusal(run, "had no worker within the time limit: start one")
            time.sleep(POLL)
        yield cluster


@contextmanager
def _client(run: Run) -> Iterator[Any]:
    try:
        from dask.config import set as configured
        from distributed import Client
    except ImportError:
        raise _refusal(run, "needs Dask: install the extra, porecert[cluster]") from None
    if not run.scheduler or not run.scheduler.strip():
        raise _refusal(run, "is not an address: give one such as tcp://HOST:8786")
    with _quiet("distributed"), _quiet("distributed.client"), configured(_LARGE_WORK):
        try:
            client = Client(run.scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            raise _refusal(run, f"cannot be reached: {error}") from error
        try:
            yield client
        finally:
            with suppress(Exception):  # it must not replace a result, or the first error
                client.close()


@contextmanager
def _quiet(name: str) -> Iterator[None]:
    """Dask logs tracebacks for a lost scheduler, which the refusal reports in one line."""
    logger = logging.getLogger(name)
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)


def pickled(value: Any) -> bytes:
    """A pickle in which each `Run` carries its time left: monotonic clocks differ by machine."""
    import cloudpickle  # type: ignore[import-untyped]

    class Pickler(cloudpickle.Pickler):  # type: ignore[misc]
        def reducer_override(self, obj: Any) -> Any:
            if isinstance(obj, Run):
                return _worker_run, (obj.remaining, obj.jobs)
            return super().reducer_override(obj)

    stream = io.BytesIO()
    Pickler(stream).dump(value)
    return stream.getvalue()


def _parcel(call: Callable[[], Any]) -> bytes:
    """Bytes for which `pickle.loads` runs `call` through `worker.vetted`.

    Dask opens a task on the scheduler too, and a worker dies of one that it cannot open. So a task
    names nothing of ours: the scheduler needs no porecert, and a worker without it merely raises.
    """

    class Vetted:
        def __reduce__(self) -> tuple[Any, ...]:
            return worker.vetted, (sources(), pickled(call))

    return pickle.dumps(Vetted())


def _worker_run(remaining: float, jobs: int) -> Run:
    return Run(time.monotonic() + remaining, min(jobs, Run.start().jobs))


def _refusal(run: Run, cause: str) -> InputError:
    return InputError(f"the scheduler {run.scheduler!r} {cause}")
