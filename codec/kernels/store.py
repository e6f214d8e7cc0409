"""Compiled kernels on disk. Whatever goes wrong there costs a compilation, and nothing else.

numba's own cache numbers its files in an index and checks neither. Two processes can take one
number for different signatures or CPUs, and a changed byte of machine code is run as it is. Here
there is no index: a file is named after what it holds, and sealed together with that name.
"""

import inspect
import pickle
import uuid
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

_SEAL_BYTES = sha256().digest_size


class Store(NullCache):  # type: ignore[misc]
    """The cache of one function's dispatcher. The folder's name must stand for source and CPU."""

    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        self._folder, self._name = folder, function.__name__
        captured = function.__closure__ and inspect.getclosurevars(function).nonlocals
        place = (Path(inspect.getfile(function)).name, function.__code__.co_firstlineno)
        self._identity = (function.__module__, function.__qualname__, place, dumps(captured))

    @property
    def cache_path(self) -> str:
        """Where the files are, for the dispatcher's `stats`."""
        return str(self._folder)

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The kernel, or None. numba then compiles it, and saves it over a damaged file."""
        context.refresh()
        with suppress(Exception):
            stored_for, parts = pickle.loads(_unsealed(self._path(signature)))
            if stored_for == signature:  # two types may print alike
                return CompileResult._rebuild(context, *parts)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Keep a kernel, unless it holds addresses of this process or cannot be written."""
        if not (compiled.lifted or compiled.library.has_dynamic_globals):
            with suppress(OSError):
                _write_sealed(self._path(signature), dumps((signature, compiled._reduce())))

    def _path(self, signature: Any) -> Path:
        key = sha256(repr((self._identity, signature)).encode()).hexdigest()[:24]
        return self._folder / f"{self._name}-{key}.nbc"


def _seal(path: Path, content: bytes) -> bytes:
    return sha256(f"{path.parent.name}/{path.name}\0".encode() + content).digest()


def _unsealed(path: Path) -> bytes:
    stored = path.read_bytes()
    seal, content = stored[:_SEAL_BYTES], stored[_SEAL_BYTES:]
    if seal != _seal(path, content):
        raise ValueError(f"{path} is damaged")
    return content


def _write_sealed(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(_seal(path, content) + content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
