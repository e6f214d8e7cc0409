"""Codes, strands and files for tests of decoding a sequencing run."""

import gzip
import random
import struct
from functools import cache

import codec
from benchmarks.reads import PRIMERS, bases

LEFT, RIGHT = PRIMERS
FLAGS = f"--code screened --pore r10.4 --channel edit -t 9 -n 110 --left {LEFT} --right {RIGHT}"


@cache
def screened():
    """The code of `FLAGS`."""
    return codec.build("screened", pore="r10.4", channel="edit", t=9, n=110, left=LEFT, right=RIGHT)


@cache
def pool(size):
    """Random messages of that code, each with its strand between the primers."""
    rng, code = random.Random(size), screened()
    messages = [bases(code.k, rng) for _ in range(size)]
    return {message: LEFT + code.encode(message, check=False) + RIGHT for message in messages}


def slips(strand, at):
    """The strand with each wrong, lost or extra base at a place."""
    before, after = strand[:at], strand[at:]
    changed = {before + base + rest for base in ("", *"ACGT") for rest in (after, after[1:])}
    return sorted(changed - {strand})


def wrong_at(strand, *places):
    """The strand with another base at each of these places."""
    return "".join(
        "CGTA"["ACGT".index(base)] if at in places else base for at, base in enumerate(strand)
    )


def fastq(reads, first=0):
    return "".join(
        f"@read{at} runid=7\n{read}\n+\n{'5' * len(read)}\n" for at, read in enumerate(reads, first)
    )


def bam(reads, flag=4):
    """An unaligned BAM file before it is packed, by section 4.2 of the SAM specification."""
    text = b"@HD\tVN:1.6\tSO:unknown\n"
    parts = [b"BAM\x01", struct.pack("<I", len(text)), text, struct.pack("<I", 0)]
    for at, read in enumerate(reads):
        name = f"read{at}\0".encode()
        digits = "".join(f"{'=ACMGRSVTWYHKDBN'.index(base):x}" for base in read)
        fields = -1, -1, len(name), 0, 4680, 0, flag, len(read), -1, -1, 0
        record = struct.pack("<iiBBHHHIiii", *fields) + name
        record += bytes.fromhex(digits + "0" * (len(read) % 2)) + bytes([20] * len(read))
        parts += [struct.pack("<I", len(record)), record]
    return b"".join(parts)


def in_blocks(data, size=1000):
    """BGZF, by section 4.1: members of gzip that state their own length, and an empty one last."""
    blocks = []
    for piece in [data[at : at + size] for at in range(0, len(data), size)] + [b""]:
        body = gzip.compress(piece)[10:]
        extra = struct.pack("<H2sHH", 6, b"BC", 2, len(body) + 17)
        blocks.append(b"\x1f\x8b\x08\x04" + bytes(6) + extra + body)
    return blocks
