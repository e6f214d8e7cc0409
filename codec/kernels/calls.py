"""The calls from Python into the kernels. Strings cross as one byte a symbol."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from codec.kernels.decoder import decode
from codec.kernels.encoder import encode
from codec.kernels.jit import entry
from codec.kernels.layout import MESSAGE, STRAND, Ints, Machine, Records, Table, scratch
from codec.kernels.lmers import push


class Kernels(NamedTuple):
    """The bare encoder and decoder of one code."""

    spec: Records
    table: Table

    def encode(self, message: bytes) -> bytes:
        """`encode_digits` for this code."""
        return encode_digits(*self, message)

    def decode(self, symbols: bytes, size: int) -> bytes | None:
        """`decode_digits` for this code."""
        return decode_digits(*self, symbols, size)


def encode_digits(spec: Records, table: Table, message: bytes) -> bytes:
    """The strand of a message, adapters included."""
    pad, rows = scratch(spec)
    rows[MESSAGE, : len(message)] = np.frombuffer(message, np.uint8)
    _encode(spec, table, pad, rows)
    return rows[STRAND, : spec["size"][0]].astype(np.uint8).tobytes()


def decode_digits(spec: Records, table: Table, symbols: bytes, count: int) -> bytes | None:
    """The message of a read, given as its `count` ℓ-mers one after another."""
    pad, rows = scratch(spec)
    read = np.empty((2, count), np.int64)
    if not _decode(spec, table, pad, rows, np.frombuffer(symbols, np.uint8), read):
        return None
    return rows[MESSAGE, : spec["k"][0]].astype(np.uint8).tobytes()


@entry
def _encode(spec: Records, table: Table, pad: Records, rows: Ints) -> None:
    encode(Machine(spec[0], table, pad[0], rows), rows[MESSAGE], rows[STRAND])


@entry
def _decode(
    spec: Records, table: Table, pad: Records, rows: Ints, symbols: NDArray[np.uint8], read: Ints
) -> bool:
    m, high, low = Machine(spec[0], table, pad[0], rows), 0, 0
    for i in range(len(symbols)):
        high, low = push(m.spec, high, low, int(np.int64(symbols[i])))
        read[0, i // m.spec.ell], read[1, i // m.spec.ell] = high, low
    return decode(m, read, read.shape[1], True)
