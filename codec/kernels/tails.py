"""The tail of a word: whichever code protects its payload."""

from codec.kernels.clean import rank, separate, unrank
from codec.kernels.compressed import compressed_decode, compressed_encode
from codec.kernels.jit import kernel
from codec.kernels.layout import COMPRESSED, REPETITION, SPARE, VT, Ints, Machine
from codec.kernels.repetition import repeat, unrepeat
from codec.kernels.vt import vt_decode, vt_encode


@kernel
def write_tail(m: Machine, digits: Ints, strand: Ints) -> None:
    """Fill in the tail of a strand whose adapters and head are in place."""
    spec = m.spec
    start = spec.ell + spec.head
    out = strand[start + spec.separator :]
    if spec.tail == REPETITION:
        repeat(spec, digits, spec.digits, out)
    elif spec.tail == VT:
        vt_encode(spec, digits, out)
    elif spec.tail == COMPRESSED:
        compressed_encode(m, digits, out)
    else:
        unrank(m, digits, out, spec.n - spec.head - spec.separator)
        separate(m, strand, start)


@kernel
def read_tail(m: Machine, string: Ints, start: int, stop: int, digits: Ints) -> bool:
    """Recover the payload from string[start:stop], a tail that errors may have hit."""
    spec = m.spec
    got, size = string[start + spec.separator :], stop - start - spec.separator
    if size < 0:
        return False
    if spec.tail == REPETITION:
        unrepeat(spec, got, size, digits, spec.digits)
        return True
    if spec.tail == VT:
        return vt_decode(spec, got, size, m.rows[SPARE], digits)
    if spec.tail == COMPRESSED:
        return compressed_decode(m, got, size, digits)
    return stop - start == spec.n - spec.head and rank(m, got, size, digits)
