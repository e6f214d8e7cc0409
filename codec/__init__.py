"""Codes for the adversarial nanopore channel.

>>> code = build("power-sum", pore="r9.4", t=2, k=12)
>>> read = isi(code.left + code.encode("ACTTTTTTTTGA") + code.right, code.ell)
>>> del read[9:11]
>>> code.decode(read)
'ACTTTTTTTTGA'
"""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from codec.channel import complete, isi
from codec.registry import build
from codec.spec.errors import DecodeError, DefinitionError, ParameterError, UnsafeCodeWarning

if TYPE_CHECKING:
    from codec.blocks import CheckPatterns, thresholds
    from codec.code import Code
    from codec.sequencing.calls import decode_clusters, decode_read, decode_reads
    from codec.sequencing.results import DecodedRead, DecodedRun, DecodedStrand, Status

__all__ = [
    "CheckPatterns",
    "Code",
    "DecodeError",
    "DecodedRead",
    "DecodedRun",
    "DecodedStrand",
    "DefinitionError",
    "ParameterError",
    "Status",
    "UnsafeCodeWarning",
    "build",
    "complete",
    "decode_clusters",
    "decode_read",
    "decode_reads",
    "isi",
    "thresholds",
]
_ON_FIRST_USE = {
    "Code": "code",
    **dict.fromkeys(("CheckPatterns", "thresholds"), "blocks"),
    **dict.fromkeys(("decode_read", "decode_reads", "decode_clusters"), "sequencing.calls"),
    **dict.fromkeys(("DecodedRead", "DecodedRun", "DecodedStrand", "Status"), "sequencing.results"),
}


def __getattr__(name: str) -> Any:
    if name in _ON_FIRST_USE:
        return resolve_name(f"codec.{_ON_FIRST_USE[name]}:{name}")
    raise AttributeError(f"module 'codec' has no attribute {name!r}")
