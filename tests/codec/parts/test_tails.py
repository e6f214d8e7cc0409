"""Classical tails, against errors in their symbols."""

from itertools import combinations, product

import numpy as np
import pytest

import codec
from codec.kernels.jit import entry
from codec.kernels.layout import Machine, scratch
from codec.kernels.tails import read_tail
from codec.spec.alphabet import symbols, to_digits
from verifier import model


@entry
def _read_tail(spec, table, pad, rows, got, digits):
    return read_tail(Machine(spec[0], table, pad[0], rows), got, 0, len(got), digits)


def classical(channel, q, t, k, tail):
    return codec.build("classical", channel=channel, q=q, ell=9, t=t, k=k, tail=tail)


@pytest.mark.parametrize(
    "case",
    [
        *(("deletion", 2, 1, k, "vt") for k in (1, 4, 5)),
        *(("deletion", q, 1, k, "vt") for q in (3, 4) for k in (1, 2, 3)),
        ("deletion", 3, 1, 6, "vt"),
        *(("edit", 2, 1, k, "vt") for k in (1, 4, 5)),
        ("deletion", 3, 2, 3, "repetition"),
        ("edit", 2, 2, 3, "repetition"),
        ("deletion", 2, 2, 4, "compressed"),
        ("deletion", 3, 2, 1, "compressed"),
        ("edit", 3, 1, 3, "compressed"),
    ],
)
def test_every_word_survives_every_error(case):
    code = classical(*case)
    spec, table = code.compiled
    space, digits = scratch(spec), np.empty(code.k, np.int64)
    for letters in product(symbols(code.q), repeat=code.k):
        message = "".join(letters)
        sent = ["^", *code.encode(message), "$"]  # a symbol is an ℓ-mer of length 1
        for read in model.reads(sent, code.channel, code.t, symbols(code.q)):
            got = np.array(list(to_digits("".join(read[1:-1]), code.q)), np.int64)
            assert _read_tail(spec, table, *space, got, digits)
            assert digits.tolist() == list(to_digits(message, code.q))


@pytest.mark.parametrize(("k", "size"), [(1, 2), (4, 16), (8, 316)])
def test_binary_vt_words_lie_in_vt_zero(k, size):
    """The sizes of VT_0(n) at n = 3, 7 and 12 are from OEIS A000016."""
    code = classical("deletion", 2, 1, k, "vt")
    vt = {
        "".join(bits)
        for bits in product("01", repeat=code.n)
        if sum(i * int(bit) for i, bit in enumerate(bits, 1)) % (code.n + 1) == 0
    }
    assert len(vt) == size
    assert {code.encode("".join(bits)) for bits in product("01", repeat=k)} <= vt


@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize(("q", "t"), [(2, 1), (2, 2), (4, 1), (4, 2)])
@pytest.mark.parametrize("k", [1, 3, 12])
def test_the_default_is_the_shortest(channel, q, t, k):
    lengths = []
    for tail in ("repetition", "vt", "compressed"):
        try:
            lengths.append(classical(channel, q, t, k, tail).n)
        except codec.ParameterError:
            continue
    assert classical(channel, q, t, k, None).n == min(lengths)


def test_doubled_has_the_words_of_sidon_for_twice_the_deletions():
    doubled = codec.build("doubled", channel="edit", q=2, ell=10, t=2, k=12)
    sidon = codec.build("sidon", q=2, ell=10, t=4, k=12)
    for ones in combinations(range(12), 2):
        message = "".join("01"[i in ones] for i in range(12))
        assert doubled.encode(message) == sidon.encode(message)
