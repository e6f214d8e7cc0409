"""Every code's encoder: a head, which is the message or nothing, and a tail."""

from codec.kernels.counting import compare, copy
from codec.kernels.digests import digest_of, pack
from codec.kernels.jit import kernel
from codec.kernels.layout import ENCODED, PAYLOAD, SENT, STRAND, Ints, Machine
from codec.kernels.lmers import isi
from codec.kernels.tails import write_tail


@kernel
def encode(m: Machine, message: Ints, strand: Ints) -> None:
    """Write the message's word, between its adapters."""
    spec, payload = m.spec, message
    copy(spec.left, 0, strand, 0, spec.ell)
    copy(spec.right, 0, strand, spec.ell + spec.n, spec.ell)
    if spec.head:
        payload = m.rows[PAYLOAD]
        copy(message, 0, strand, spec.ell, spec.k)
        digest_of(m, strand, spec.ell + spec.k, m.pad.have)
        pack(spec, m.pad.have, payload)
    write_tail(m, payload, strand)


@kernel
def transmit(m: Machine, message: Ints) -> int:
    """Put the message's strand into STRAND and its ℓ-mers into SENT, and give their number.

    They are there already if it was the last message, as for most reads in an enumeration.
    """
    spec, rows = m.spec, m.rows
    if compare(message, rows[ENCODED], spec.k):
        copy(message, 0, rows[ENCODED], 0, spec.k)
        encode(m, message, rows[STRAND])
        isi(spec, rows[STRAND], spec.size, rows[SENT : SENT + 2])
    return int(spec.size - spec.ell + 1)
