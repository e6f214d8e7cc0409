"""Certify or refute codes for the adversarial nanopore channel."""

from verifier.certify import certify
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.results import Check, Method, Report, Verdict
from verifier.testing import assert_certified

__all__ = [
    "Check",
    "Construction",
    "InputError",
    "Method",
    "Report",
    "Verdict",
    "assert_certified",
    "certify",
]
