"""numba's compiler, changed to link and optimise each entry once.

Left alone it does both again at each level of calls, which takes several times the time and memory.
This leans on numba's private parts, so only `pipeline` imports it, and can do without it.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import llvmlite.binding as llvm
import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.dispatcher import Dispatcher
from numba.core.ir import Expr, SetItem
from numba.core.typed_passes import NopythonRewrites


def check_fit() -> None:
    """Raise if a name that this module overrides or calls is gone.

    An override of a method that numba no longer has would otherwise go unnoticed.
    """
    library = "add_linking_library codegen enable_object_caching _optimize_functions"
    for owner, names in (
        (JITCodeLibrary, f"{library} _optimize_final_module _finalize_final_module"),
        (Compiler, "compile_extra define_pipelines"),
        (Dispatcher, "get_call_template"),
        (llvm, "create_pass_builder create_pipeline_tuning_options"),
    ):
        for name in names.split():
            getattr(owner, name)


def inner(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """A function that only other kernels call."""
    compiled = numba.njit(pipeline_class=_InnerCompiler, **options)(function)
    # Left alone, numba compiles a fresh copy for every literal argument, such as each 0 or True.
    template = compiled.get_call_template
    compiled.get_call_template = lambda args, keywords: template(
        tuple(numba.types.unliteral(arg) for arg in args), keywords
    )
    return compiled


def entry(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """A function that Python calls."""
    return numba.njit(pipeline_class=_EntryCompiler, **options)(function)


class _Inner(JITCodeLibrary):  # type: ignore[misc]
    """One kernel's unoptimised code, which only names its callees."""

    callees: tuple[Any, ...] = ()

    def add_linking_library(self, library: Any) -> None:
        self.callees += (library,)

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


class _Entry(JITCodeLibrary):  # type: ignore[misc]
    """An entry with all that it calls. Its loops are too short to unroll or vectorise."""

    def add_linking_library(self, library: Any) -> None:
        if library not in self._linking_libraries:
            super().add_linking_library(library)
            for callee in getattr(library, "callees", ()):
                self.add_linking_library(callee)

    def _optimize_final_module(self) -> None:
        # Only for a private function may LLVM drop the unused words of each array argument.
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = "internal"
        tuning = llvm.create_pipeline_tuning_options(speed_level=2)
        tuning.loop_vectorization = tuning.slp_vectorization = tuning.loop_unrolling = False
        builder = llvm.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


@register_pass(mutates_CFG=False, analysis_only=False)
class _UnsignedIndices(FunctionPass):  # type: ignore[misc]
    """No kernel counts from an array's end, so no index need be tested for its sign.

    Under NUMBA_BOUNDSCHECK a negative index is then an error, like any other out of range.
    """

    _name = "unsigned_indices"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for node, call in state.calltypes.items():
            indexing = isinstance(node, SetItem) or (
                isinstance(node, Expr) and node.op == "getitem"
            )
            if indexing and isinstance(call.args[0], numba.types.Array):
                array, index, *value = call.args
                state.calltypes.update({node: call.replace(args=(array, _unsigned(index), *value))})
        return True


def _unsigned(index: Any) -> Any:
    if isinstance(index, numba.types.UniTuple):
        return numba.types.UniTuple(_unsigned(index.dtype), index.count)
    return numba.types.uintp if isinstance(index, numba.types.Integer) else index


class _KernelCompiler(Compiler):  # type: ignore[misc]
    def define_pipelines(self) -> Any:
        [pipeline] = super().define_pipelines()
        pipeline.add_pass_after(_UnsignedIndices, NopythonRewrites)
        pipeline.finalize()
        return [pipeline]


class _InnerCompiler(_KernelCompiler):
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Inner(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _EntryCompiler(_KernelCompiler):
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Entry(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)
