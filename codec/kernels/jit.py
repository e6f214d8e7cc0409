"""The decorators that make kernels, and their cache."""

import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from codec.fingerprint import hash_folder
from codec.kernels.pipeline import dispatcher, why_stock

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile a function for kernels and entries to call. A bare `njit` would miss its callees."""
    return cast(F, dispatcher(function, inner=True))


def entry(function: F) -> F:
    """Compile a function that Python calls, and keep it on disk if any folder can be written."""
    compiled = dispatcher(function, inner=False)
    folder = cache_folder(Path(inspect.getfile(function)).parent)
    if folder is not None and not numba.config.DISABLE_JIT:
        before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            compiled.enable_caching()
        finally:
            numba.config.CACHE_DIR = before
    return cast(F, compiled)


@cache
def cache_folder(sources: Path) -> Path | None:
    """A writable folder named after these kernels' sources, the codec's, and their compiler.

    numba alone notices changes only to the file of the cached function, not to what it calls,
    and the verifier would then certify stale code.
    """
    how = (numba.__version__, numba.config.BOUNDSCHECK, why_stock() is None)
    key = f"{hash_folder(Path(__file__).parent)} {hash_folder(sources)} {how}"
    try:
        folder = _cache_root() / "porecert" / sha256(key.encode()).hexdigest()[:24]
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except (OSError, RuntimeError):  # RuntimeError: there is no home folder
        return None
    return folder


def _cache_root() -> Path:
    chosen = os.environ.get("NUMBA_CACHE_DIR") or os.environ.get("XDG_CACHE_HOME")
    return Path(chosen) if chosen else Path.home() / ".cache"
