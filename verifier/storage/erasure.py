"""RaptorQ (RFC 6330) on the blocks of an order, by the library raptorq."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from codec.spec.errors import DefinitionError
from verifier.errors import InputError
from verifier.storage.order import Order

Strand = tuple[int, bytes]
"""Its number in the order, and its symbol."""

_WIDEST = 56
"""The library would pad or interleave wider symbols by rules of its own. RaptorQ treats each byte
of a symbol alike, so they are coded in slices."""
_KNOWN = b"porecert", 2, "892f1f9d17f98aa8"
"""A block, its symbols' size and its first repair symbols, as RFC 6330 has them."""


def library() -> Any:
    """raptorq, if it is installed and gives a known answer."""
    try:
        import raptorq
    except ImportError:
        raise InputError("orders need raptorq: install the extra, porecert[storage]") from None
    block, size, repair = _KNOWN
    packets = raptorq.Encoder.with_defaults(block, size).get_encoded_packets(
        len(repair) // 2 // size
    )
    symbols = np.frombuffer(block + bytes.fromhex(repair), np.uint8).reshape(-1, size)
    if packets != [_packet(at, symbol.tobytes()) for at, symbol in enumerate(symbols)]:
        raise DefinitionError("this release of raptorq does not give the symbols of RFC 6330")
    return raptorq


def symbols_of(data: bytes, order: Order) -> list[bytes]:
    """The symbol of each strand: the file itself, and then the repair symbols."""
    raptorq, blocks, width = library(), order.blocks, order.symbol_bytes
    symbols = np.zeros((order.strands, width), np.uint8)
    symbols.reshape(-1)[: len(data)] = np.frombuffer(data, np.uint8)
    for block in range(blocks):
        for low in range(0, width, _WIDEST):
            part = symbols[block::blocks, low : low + _WIDEST]
            source, repair = np.split(part, [order.needed // blocks])
            encoder = raptorq.Encoder.with_defaults(source.tobytes(), part.shape[1])
            packets = b"".join(encoder.get_encoded_packets(len(repair)))
            part[:] = np.frombuffer(packets, np.uint8).reshape(len(part), -1)[:, 4:]
    return [symbol.tobytes() for symbol in symbols]


def block_of(strands: Sequence[Strand], order: Order) -> bytes | None:
    """A block's source symbols from as few of the first strands as fix them, if they do.

    Of two strands with one number, the first counts.
    """
    raptorq, count, slices = library(), order.needed // order.blocks, []
    for low in range(0, order.symbol_bytes, _WIDEST):
        width = min(_WIDEST, order.symbol_bytes - low)
        decoder = raptorq.Decoder.with_defaults(count * width, width)
        packets = (_packet(at // order.blocks, symbol[low : low + width]) for at, symbol in strands)
        if (found := next(filter(None, map(decoder.decode, packets)), None)) is None:
            return None
        slices.append(np.frombuffer(found, np.uint8).reshape(count, width))
    return np.hstack(slices).tobytes()


def joined(blocks: Sequence[bytes], order: Order) -> bytes:
    """The file, from the source symbols of each block."""
    symbols = [np.frombuffer(block, np.uint8).reshape(-1, order.symbol_bytes) for block in blocks]
    return np.hstack(symbols).tobytes()[: order.size]


def _packet(identifier: int, symbol: bytes) -> bytes:
    """Each block is block 0 to the library."""
    return identifier.to_bytes(4) + symbol
