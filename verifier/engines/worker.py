"""What runs on a Dask worker. Work arrives as bytes, and is opened only if the source matches."""

import os
import pickle
import socket
import threading
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import replace
from functools import cache, lru_cache
from importlib.util import find_spec
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verifier.engines.credit import all_credited
from verifier.engines.ledger import Shard
from verifier.engines.sweep import Sweep
from verifier.engines.threads import Scanned, timed_scan
from verifier.errors import InputError
from verifier.helpers.sources import sources
from verifier.helpers.versions import LIBRARIES, versions

INSTALL = "Install the same porecert, with its dependencies, on every worker, and restart it"
_ALONE = threading.Lock()
"""Held by work that is not thread-safe: z3's default context, and plug-ins."""
_LOADING = threading.Lock()
_SWEEPS: dict[str, Sweep] = {}
_KEPT = 4
_VERSIONS = versions()
"""Read once: an upgrade under a running worker does not change what that has loaded."""


def vetted(expected: dict[str, str], payload: bytes) -> Any:
    """Run a pickled call. Every task comes this way, so a worker that joins late is checked too."""
    for package, here in sources().items():
        if here != expected[package]:
            raise _refusal(
                f"its {package} source has hash {here[:12]}, and this client's "
                f"{expected[package][:12]}. Install the same porecert on every worker"
            )
    try:
        _find_libraries()
        return _opened(payload)()
    except ImportError as error:
        raise _refusal(
            f"it has porecert, but cannot import a library that porecert needs ({error}). {INSTALL}"
        ) from error


def task(function: Callable[[Any], Any], item: Any) -> Any:
    """One item of `map_tasks`."""
    with _ALONE:
        return all_credited(function(item), _VERSIONS)


def prepare(token: str, pickled: bytes) -> None:
    """Compile a sweep's kernels ahead of its first shard."""
    with _LOADING:
        _sweep(token, pickled)


def scan(token: str, shard: Shard, pickled: bytes | None = None) -> Scanned | None:
    """One shard of the sweep that `token` names, or None if that has to be sent first."""
    with _LOADING:
        sweep = _SWEEPS.get(token) if pickled is None else _sweep(token, pickled)
    if sweep is None:
        return None
    with nullcontext() if sweep.threaded else _ALONE:
        outcome, seconds = timed_scan(sweep, shard, _flag(token))
    return replace(outcome, worker=_VERSIONS), seconds


def stop(token: str) -> None:
    """End the scans of one sweep."""
    _flag(token)[0] = 1


@cache
def _find_libraries() -> None:
    """Some are first imported inside an encoder, where the error would pass for the code's."""
    for module in LIBRARIES.values():
        if find_spec(module) is None:
            raise ModuleNotFoundError(f"No module named {module!r}")


def _opened(pickled: bytes) -> Any:
    """Opening a plug-in builds it, from this worker's files."""
    try:
        return pickle.loads(pickled)
    except InputError as error:
        raise _refusal(f"{error}. Every worker needs the client's plug-in") from error


def _refusal(cause: str) -> InputError:
    return InputError(
        f"the worker on {socket.gethostname()} (process {os.getpid()}) is refused: {cause}"
    )


def _sweep(token: str, pickled: bytes) -> Sweep:
    if token not in _SWEEPS:
        sweep: Sweep = _opened(pickled)
        sweep.prepare()
        _SWEEPS[token] = sweep
        if len(_SWEEPS) > _KEPT:
            del _SWEEPS[next(iter(_SWEEPS))]
    return _SWEEPS[token]


@lru_cache(maxsize=256)
def _flag(token: str) -> NDArray[np.int64]:
    return np.zeros(1, np.int64)
