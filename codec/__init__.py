"""Codes for the adversarial nanopore channel.

>>> code = build("power-sum", pore="r9.4", t=2, k=12)
>>> read = isi(code.left + code.encode("ACTTTTTTTTGA") + code.right, code.ell)
>>> del read[9:11]
>>> code.decode(read)
'ACTTTTTTTTGA'
"""

from typing import TYPE_CHECKING, Any

from codec.channel import complete, gaps, isi
from codec.fingerprint import source_hash
from codec.registry import NAMES, build
from codec.spec.errors import DecodeError, DefinitionError, ParameterError, UnsafeCodeWarning

if TYPE_CHECKING:
    from codec.code import Code

__all__ = [
    "NAMES",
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
]


def __getattr__(name: str) -> Any:
    if name == "Code":  # it brings numpy with it
        from codec.code import Code

        return Code
    raise AttributeError(f"module 'codec' has no attribute {name!r}")
