"""Write golden/ from the references: `python -m tests.verifier.storage.make_golden`.

The formats are fixed, so a run may add cases but must change no file.

Repair symbols come from two implementations of RFC 6330 that the product does not use. Only a run
of this script needs them:

    apt-get install liblcrq-dev
    pip install pyraptorq==0.1.7 "setuptools<81"
"""

import ctypes
import json
from collections import namedtuple
from fractions import Fraction
from hashlib import sha256
from math import ceil
from pathlib import Path

from tests.support.reference import encoder, orders
from tests.support.reference.setting import LIGATION, PORES
from tests.support.reference.shake import hashed

GOLDEN = Path(__file__).with_name("golden")

# `flags` are for `codec.build`. `chosen` is what the code chooses itself and its file states, and
# `separator` is for the reference encoder. An order has a file of `size` bytes.
Case = namedtuple("Case", "flags chosen separator size spare", defaults=({}, None, None, None))


def flags(code, channel, t, k, **more):
    return {"code": code, "channel": channel, "t": t, "k": k, **more}


PRIMERS = {"left": "TCGTCGGCAGCGTCAGATGT", "right": "CTGAGCCAGGATCAAACTCT"}
BITS = {"left": "1001011100110100", "right": "1001110010110001"}
MIAN_CHOWLA = [1, 2, 4, 8, 13, 21, 31, 45, 66, 81, 97, 123, 148, 182, 204, 252, 290]

CODES = {
    "weights": Case(
        flags("sidon", "deletion", 2, 14, ell=5, weights=MIAN_CHOWLA, modulus=581),
        chosen={"tail": "repetition"},
    ),
    "binary": Case(flags("sidon", "edit", 1, 24, q=2, ell=5, tail="vt", **BITS)),
    "limits": Case(
        flags("screened", "edit", 3, 30, pore="r9.4", max_run=3, gc="40-60", avoid="GGTCTC,GAATTC"),
        chosen={"checks": 6, "avoid": "GAATTC,GGTCTC"},
    ),
    "kit": Case(flags("pattern-free", "deletion", 3, 25, pore="r9.4", kit="ligation")),
    "32-messages": Case(flags("uncoded", "deletion", 1, 10_000, ell=6)),
    "4-messages": Case(flags("uncoded", "deletion", 1, 10_001, ell=6)),
}
# With TWO_BLOCKS, these have tags of all four lengths.
ORDERS = {
    # T=19 and K=8, which RaptorQ pads to K'=10
    "screened": Case(flags("screened", "edit", 9, 96, pore="r10.4", checks=6, **PRIMERS), size=150),
    # T=1 and K=1
    "empty": Case(flags("pattern-free", "edit", 2, 25, pore="r9.4", **PRIMERS), size=0),
    # T=67 and K=K'=12
    "wide": Case(
        flags("power-sum", "deletion", 2, 287, pore="r10.4"), separator=1, size=777, spare=0.6
    ),
}
# T=1 and K=28,203, so the second block ends in a symbol of padding.
TWO_BLOCKS = Case(flags("uncoded", "deletion", 1, 22, ell=6), size=56_405, spare=0.001)


def file_of(case):
    return hashed("golden file", case.size)


def needed(case):
    _, blocks, symbols = orders.layout(case.size, case.flags["k"])
    return blocks * symbols


def strands(case):
    if case.spare is None:
        return needed(case) + max(8, ceil(Fraction(needed(case), 5)))
    return needed(case) + ceil(needed(case) * Fraction(str(case.spare)))


def by_lcrq(block, count):
    """The first encoding symbols of a block. The time is cubic in K: 15 s at K=4,000."""
    lcrq = ctypes.CDLL("liblcrq.so")
    lcrq.rq_init.restype = ctypes.c_void_p
    for query in (lcrq.rq_Z, lcrq.rq_N, lcrq.rq_K):
        query.restype = ctypes.c_uint16
    # lcrq wants a multiple of 4 bytes. Zero columns leave the others as they are.
    width = 4 * orders.ceiling(len(block[0]), 4)
    data = b"".join(symbol.ljust(width, b"\0") for symbol in block)
    context = ctypes.c_void_p(lcrq.rq_init(ctypes.c_uint64(len(data)), ctypes.c_uint16(width)))
    assert (lcrq.rq_Z(context), lcrq.rq_N(context), lcrq.rq_K(context)) == (1, 1, len(block))
    assert lcrq.rq_encode(context, data, ctypes.c_size_t(len(data))) == 0
    symbols, symbol = [], ctypes.create_string_buffer(width)
    for number in range(count):
        # In memory, lcrq's payload ID has the symbol's ID first and the block's number last.
        payload_id = ctypes.create_string_buffer(number.to_bytes(3, "big") + b"\0", 4)
        lcrq.rq_symbol(context, payload_id, symbol, 0)
        symbols.append(symbol.raw[: len(block[0])])
    lcrq.rq_free(context)
    return symbols


def by_pyraptorq(block, count):
    """The same, for a block too large for lcrq.

    It departs from lcrq where the RFC's P is prime, as at K=49, so check P before you use a new K.
    At K=28,203 it is 265.
    """
    from pyraptorq import Encoder

    raptor = Encoder(b"".join(block), len(block[0]))
    return [raptor.gen_symbol(number) for number in range(count)]


def messages(case, raptor):
    data, k = file_of(case), case.flags["k"]
    blocks = orders.blocks(data, k)
    symbols = [raptor(block, orders.ceiling(strands(case), len(blocks))) for block in blocks]
    assert all(coded[: len(block)] == block for block, coded in zip(blocks, symbols, strict=True))
    return orders.messages(data, k, strands(case), symbols)


def code_table(case, encode):
    given = dict(case.flags)
    pore, kit = given.pop("pore", None), given.pop("kit", None)
    usual = {"q": 4, "ell": PORES.get(pore), "left": LIGATION[0] + ("T" if kit else "")}
    table = {"name": given.pop("code"), **usual, "right": LIGATION[1], **given, **case.chosen}
    q, k = table["q"], table["k"]
    n = len(encode(orders.fixed_message(0, q, k)))
    return {**table, "n": n, "fingerprint": orders.fingerprint(encode, q, k)}


def order_table(case):
    file_hash = sha256(file_of(case)).hexdigest()
    return {"format": 1, "size": case.size, "sha256": file_hash, "strands": strands(case)}


def toml_text(tables):
    """The values are numbers, ASCII strings and lists, which JSON and TOML write alike."""
    lines = ["format = 1", f'checksum = "{orders.checksum({"format": 1, **tables})}"']
    for name, table in tables.items():
        lines += ["", f"[{name}]", *(f"{key} = {json.dumps(table[key])}" for key in table)]
    return "\n".join(lines) + "\n"


def files(case):
    encode = encoder(**case.flags, separator=case.separator)
    code = code_table(case, encode)
    if case.size is None:
        return {"code.toml": toml_text({"code": code})}
    oligos = "".join(
        f">oligo_{i}\n{code['left']}{encode(message)}{code['right']}\n"
        for i, message in enumerate(messages(case, by_lcrq))
    )
    tables = {"code": code, "order": order_table(case)}
    return {"code.toml": toml_text(tables), "oligos.fasta": oligos}


def lines_hash(lines):
    return sha256("".join(line + "\n" for line in lines).encode("ascii")).hexdigest()


def two_blocks_text():
    """The hash of all messages, and of each block the first and last source and repair strand."""
    every, source = messages(TWO_BLOCKS, by_pyraptorq), needed(TWO_BLOCKS)
    shown = [0, 1, *range(source - 2, source + 2), len(every) - 2, len(every) - 1]
    pinned = {"strands": len(every), "sha256": lines_hash(every)}
    return json.dumps({**pinned, "messages": {i: every[i] for i in shown}}, indent=2) + "\n"


if __name__ == "__main__":
    for name, case in (CODES | ORDERS).items():
        (GOLDEN / name).mkdir(parents=True, exist_ok=True)
        for file, text in files(case).items():
            (GOLDEN / name / file).write_text(text)
    (GOLDEN / "two-blocks.json").write_text(two_blocks_text())
