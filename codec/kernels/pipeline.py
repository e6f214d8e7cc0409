"""Which pipeline compiles the kernels: the extension in `compiler`, or numba's stock one.

The extension leans on numba's private parts, so it is used only where it is known to fit. The
stock pipeline gives kernels that do the same, and takes longer over it.
"""

import os
from collections.abc import Callable
from functools import cache
from typing import Any

import numba

SWITCH = "PORECERT_STOCK_NUMBA"
FITTED = ("0.61", "0.62", "0.63", "0.64", "0.65", "0.66", "0.67", "0.68")
"""The releases on which the tests have passed with the extension."""

# Kernels never allocate, so they can do without reference counts, which would dominate their time.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


@cache
def why_stock() -> str | None:
    """Why the stock pipeline is in use, or None if it is not."""
    if os.environ.get(SWITCH, "") not in ("", "0"):
        return f"{SWITCH} is set"
    if ".".join(numba.__version__.split(".")[:2]) not in FITTED:
        return f"the faster one is for numba {FITTED[0]} to {FITTED[-1]}, not {numba.__version__}"
    try:
        from codec.kernels import compiler

        compiler.check_fit()
    except Exception as error:  # numba's private parts can fail in any way
        return f"the faster one does not fit numba {numba.__version__}: {error}"
    return None


def dispatcher(function: Callable[..., Any], *, inner: bool) -> Any:
    """numba's compiled form of a function. An `inner` one is called only by other kernels."""
    options = {**_OPTIONS, "no_cpython_wrapper": inner}
    if why_stock():
        return numba.njit(**options)(function)
    from codec.kernels import compiler

    return (compiler.inner if inner else compiler.entry)(function, options)
