"""The decorators that make kernels, and their cache."""

import inspect
import os
import sys
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite
import numba
import numpy
from numba.core.registry import cpu_target

from codec.fingerprint import hash_folder
from codec.kernels.pipeline import dispatcher, why_stock
from codec.kernels.store import Store

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile a function for kernels and entries to call. A bare `njit` would miss its callees."""
    return cast(F, dispatcher(function, inner=True))


def entry(function: F) -> F:
    """Compile a function that Python calls, and keep it on disk if that can be done."""
    compiled = dispatcher(function, inner=False)
    folder = cache_folder(Path(inspect.getfile(function)).parent)
    if folder is not None and not numba.config.DISABLE_JIT:
        compiled._cache = Store(function, folder)
    return cast(F, compiled)


@cache
def cache_folder(sources: Path) -> Path | None:
    """A folder named after these kernels' sources, the codec's, their compiler and the CPU.

    numba alone notices changes only to the file of the cached function, not to what it calls,
    and the verifier would then certify stale code.
    """
    versions = [library.__version__ for library in (numba, llvmlite, numpy)]
    python = (sys.implementation.cache_tag, getattr(sys, "abiflags", ""))
    how = (versions, python, numba.config.BOUNDSCHECK, why_stock() is None)
    cpu = cpu_target.target_context.codegen().magic_tuple()  # its triple, name and features
    key = f"{hash_folder(Path(__file__).parent)} {hash_folder(sources)} {how} {cpu}"
    try:
        return _cache_root().absolute() / "porecert" / sha256(key.encode()).hexdigest()[:24]
    except (OSError, RuntimeError):  # there is no current folder, or no home
        return None


def _cache_root() -> Path:
    chosen = os.environ.get("NUMBA_CACHE_DIR") or os.environ.get("XDG_CACHE_HOME")
    return Path(chosen) if chosen else Path.home() / ".cache"
