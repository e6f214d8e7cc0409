"""Certify or refute codes for the adversarial nanopore channel."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from verifier.certify import certify
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.results import Check, Method, Report, Verdict
from verifier.testing import assert_certified

if TYPE_CHECKING:
    from verifier.storage.assembly import Recovery
    from verifier.storage.recovery import recover
    from verifier.storage.simulation import simulate
    from verifier.storage.storing import store
    from verifier.subjects.code_files import load_code, save_code

__all__ = [
    "Check",
    "Construction",
    "InputError",
    "Method",
    "Recovery",
    "Report",
    "Verdict",
    "assert_certified",
    "certify",
    "load_code",
    "recover",
    "save_code",
    "simulate",
    "store",
]
_ON_FIRST_USE = {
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
