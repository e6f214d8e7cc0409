"""Codes for the adversarial nanopore channel.

>>> code = build("power-sum", pore="r9.4", t=2, k=12)
>>> read = isi(code.left + code.encode("ACTTTTTTTTGA") + code.right, code.ell)
>>> del read[9:11]
>>> code.decode(read)
'ACTTTTTTTTGA'
"""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from codec.channel import complete, gaps, isi
from codec.fingerprint import source_hash
from codec.registry import NAMES, build
from codec.spec.errors import DecodeError, DefinitionError, ParameterError, UnsafeCodeWarning

if TYPE_CHECKING:
    from codec.blocks import CheckPatterns, thresholds
    from codec.code import Code

__all__ = [
    "NAMES",
    "CheckPatterns",
    "Code",
    "DecodeError",
    "DefinitionError",
    "ParameterError",
    "UnsafeCodeWarning",
    "build",
    "complete",
    "gaps",
    "isi",
    "source_hash",
    "thresholds",
]
_WITH_NUMPY = {"Code": "code", "CheckPatterns": "blocks", "thresholds": "blocks"}


def __getattr__(name: str) -> Any:
    if name in _WITH_NUMPY:
        return resolve_name(f"codec.{_WITH_NUMPY[name]}:{name}")
    raise AttributeError(f"module 'codec' has no attribute {name!r}")
