"""Certify or refute codes for the adversarial nanopore channel."""

from verifier.certify import certify
from verifier.errors import InputError
from verifier.results import Check, Method, Report, Verdict
from verifier.testing import assert_certified

__all__ = ["Check", "InputError", "Method", "Report", "Verdict", "assert_certified", "certify"]
