"""How kernels are compiled and cached."""

import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import llvmlite.binding as llvm
import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from codec.fingerprint import hash_folder

F = TypeVar("F", bound=Callable[..., Any])

# Kernels never allocate, so they can do without reference counts, which would dominate their time.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


class _Unoptimised(JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into an entry, which optimises and emits all of it once.

    numba would do so again at each level of calls, which takes several times as long.
    """

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        return

    def _finalize_final_module(self) -> None:
        self._finalized = True

    @property
    def codegen(self) -> Any:
        """Without machine code there is no slot for a Python environment, and none is used."""
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class _Scalar(JITCodeLibrary):  # type: ignore[misc]
    """An entry, optimised once. Its loops are too short to gain from unrolling or vectors."""

    def _optimize_final_module(self) -> None:
        # Only for a private function may LLVM drop the unused words of each array argument.
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = "internal"
        tuning = llvm.create_pipeline_tuning_options(speed_level=2)
        tuning.loop_vectorization = tuning.slp_vectorization = tuning.loop_unrolling = False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


class _InnerCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Unoptimised(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _EntryCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Scalar(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


def kernel(function: F) -> F:
    """Compile a function that only other kernels call."""
    options = {"no_cpython_wrapper": True, "pipeline_class": _InnerCompiler, **_OPTIONS}
    compiled = numba.njit(**options)(function)
    # Left alone, numba compiles a fresh copy for every literal argument, such as each 0 or True.
    template = compiled.get_call_template
    compiled.get_call_template = lambda args, keywords: template(
        tuple(numba.types.unliteral(arg) for arg in args), keywords
    )
    return cast(F, compiled)


def entry(function: F) -> F:
    """Compile a function that Python calls, and keep it on disk if any folder can be written."""
    compiled = numba.njit(pipeline_class=_EntryCompiler, **_OPTIONS)(function)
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
    """A writable folder named after these kernels' sources and the codec's.

    numba alone notices changes only to the file of the cached function, not to what it calls,
    and the verifier would then certify stale code.
    """
    key = f"{hash_folder(Path(__file__).parent)} {hash_folder(sources)} {numba.config.BOUNDSCHECK}"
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
