"""Codes for the adversarial nanopore channel."""

from codec.channel import complete, gaps, isi
from codec.errors import DecodeError, ParameterError, UnsafeCodeWarning
from codec.fingerprint import source_hash

__all__ = [
    "DecodeError",
    "ParameterError",
    "UnsafeCodeWarning",
    "complete",
    "gaps",
    "isi",
    "source_hash",
]
