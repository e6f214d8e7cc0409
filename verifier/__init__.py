"""Certify or refute codes for the adversarial nanopore channel."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from verifier.certify import certify
from verifier.construction import Construction
from verifier.errors import CheckWarning, InputError
from verifier.results import Check, Report, Verdict
from verifier.testing import assert_certified, assert_no_regression

if TYPE_CHECKING:
    from verifier.commands.calls import (
        check_codebook,
        hunt_collision,
        hunt_frontier,
        hunt_pair,
        list_tasks,
        run_suite,
    )
    from verifier.regressions import Diff, diff
    from verifier.reports.suite import SuiteReport
    from verifier.storage.assembly import Recovery
    from verifier.storage.recovery import recover
    from verifier.storage.simulation import simulate
    from verifier.storage.storing import store
    from verifier.subjects.code_files import load_code, save_code

__all__ = [
    "Check",
    "CheckWarning",
    "Construction",
    "Diff",
    "InputError",
    "Recovery",
    "Report",
    "SuiteReport",
    "Verdict",
    "assert_certified",
    "assert_no_regression",
    "certify",
    "check_codebook",
    "diff",
    "hunt_collision",
    "hunt_frontier",
    "hunt_pair",
    "list_tasks",
    "load_code",
    "recover",
    "run_suite",
    "save_code",
    "simulate",
    "store",
]
_ON_FIRST_USE = {
    **dict.fromkeys(("check_codebook", "list_tasks", "run_suite"), "commands.calls"),
    **dict.fromkeys(("hunt_collision", "hunt_frontier", "hunt_pair"), "commands.calls"),
    **dict.fromkeys(("Diff", "diff"), "regressions"),
    "SuiteReport": "reports.suite",
    **dict.fromkeys(("load_code", "save_code"), "subjects.code_files"),
    "Recovery": "storage.assembly",
    "recover": "storage.recovery",
    "simulate": "storage.simulation",
    "store": "storage.storing",
}


def __getattr__(name: str) -> Any:
    if name in _ON_FIRST_USE:
        return resolve_name(f"verifier.{_ON_FIRST_USE[name]}:{name}")
    raise AttributeError(f"module 'verifier' has no attribute {name!r}")
