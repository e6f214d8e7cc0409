"""From messages to the file, with strands lost, foreign or wrong."""

import random
import sys
from itertools import combinations

import pytest
import raptorq
from rapidfuzz.distance import Levenshtein

from codec import DefinitionError
from tests.support.orders import data_of
from tests.support.reference import orders
from verifier import InputError
from verifier.storage import erasure, order
from verifier.storage.assembly import assembled
from verifier.storage.order import Order

K = 50


def stored(data, spare, k=K):
    made = Order.of(data, k, spare)
    return made, [made.message(*strand) for strand in enumerate(erasure.symbols_of(data, made))]


def once(messages):
    return dict.fromkeys(messages, 1)


@pytest.mark.parametrize(
    ("size", "spare", "strands"),
    [(800, 0.07, 107), (800, 0, 100), (801, 0.2, 122), (800, None, 120), (1, None, 9), (0, 0, 2)],
)
def test_the_spare_is_a_share_of_the_strands_needed(size, spare, strands):
    assert Order.of(bytes(size), K, spare).strands == strands


@pytest.mark.parametrize("spare", [-0.1, 20, float("nan"), "0.2", True])
def test_a_spare_that_is_no_share_is_refused(spare):
    with pytest.raises(InputError, match=r"as 0\.2 is for 20%"):
        Order.of(b"x", K, spare)


def test_an_order_has_at_most_a_million_strands():
    assert Order.of(bytes(56_000 * 8), K, 10).strands == 616_000
    with pytest.raises(InputError, match=r"1,100,000 strands.* split the file"):
        Order.of(bytes(100_000 * 8), K, 10)


@pytest.mark.parametrize("k", [22, 23, 24, 25, 134, 300])
@pytest.mark.parametrize("size", [0, 1, 29, 58, 500])
def test_any_strands_give_the_file_if_they_are_two_more_than_needed(k, size):
    made, messages = stored(data := data_of(size), 3, k)
    kept = random.Random(k).sample(messages, made.needed + 2)
    assert assembled(once(kept), made).data == data
    short = assembled(once(kept[3:]), made)
    assert (short.data, short.found) == (None, made.needed - 1)
    assert "It lacks 1 strand:" in short.summary


def test_the_strands_of_a_file_of_zeros_are_unlike_each_other():
    """Random strings of 50 bases are about 30 edits apart."""
    messages = stored(bytes(800), 0.2)[1]
    assert min(Levenshtein.distance(*pair) for pair in combinations(messages, 2)) > 15


def test_no_message_with_one_wrong_base_passes():
    made, messages = stored(data_of(80), 0)
    slips = [m[:at] + base + m[at + 1 :] for m in messages for at in range(K) for base in "ACGT"]
    assert {slip for slip in slips if made.strand(slip)} == set(messages)


def test_the_strands_of_a_file_that_differs_in_one_bit_are_another_orders():
    (made, own), (_, other) = stored(bytes(800), 0.2), stored(bytes(799) + b"\1", 0.2)
    result = assembled(once(other), made)
    assert (result.data, result.found, result.foreign) == (None, 0, 120)
    assert "another order" in result.summary
    assert assembled(dict.fromkeys(other, 9) | once(own[10:]), made).data == bytes(800)


@pytest.mark.parametrize("surplus", [0, 1, 2, 3, 10])
@pytest.mark.parametrize("rival", [False, True], ids=["for a lost strand", "beside the right one"])
def test_one_wrong_strand_with_a_right_tag_does_not_lose_the_file(surplus, rival):
    made, messages = stored(data := data_of(240), 1)
    right = [*range(5, 35 + surplus)]
    assert assembled(once(messages[at] for at in right), made).data == data
    for at in right if rival else range(5):
        wrong = orders.message(made.sha256, K, at, b"mistaken")
        result = assembled({wrong: 2} | once(messages[each] for each in right), made)
        assert (result.data, "A wrong strand was set aside" in result.summary) == (data, True)


def test_wrong_strands_with_few_reads_are_the_last_to_be_used():
    made, messages = stored(data := data_of(240), 1)
    wrong = [orders.message(made.sha256, K, at, b"mistaken") for at in range(20)]
    assert assembled(once(wrong) | dict.fromkeys(messages[20:], 2), made).data == data


def test_a_wrong_strand_that_cannot_be_spared_gives_no_file():
    made, messages = stored(data_of(240), 1)
    result = assembled(
        once([orders.message(made.sha256, K, 0, b"mistaken"), *messages[1:30]]), made
    )
    assert (result.data, result.found) == (None, 30)
    assert "does not have the file's SHA-256" in result.summary


def test_each_block_needs_its_own_strands(monkeypatch):
    monkeypatch.setattr(order, "_LONGEST_BLOCK", 10)
    made, messages = stored(data := data_of(8 * 25), 1)
    assert (made.blocks, made.needed, made.strands) == (3, 27, 54)
    wrong = orders.message(made.sha256, K, 2, b"mistaken")
    assert assembled({wrong: 2} | once(messages[15:]), made).data == data
    lopsided = assembled(once(m for at, m in enumerate(messages) if at % 3 or at < 21), made)
    assert lopsided.data is None and "lacks 2 strands in its 3 blocks of 9" in lopsided.summary


def test_a_library_that_gives_other_symbols_is_not_used(monkeypatch):
    real = raptorq.Encoder

    class Shifted:
        with_defaults = staticmethod(
            lambda data, size: real.with_defaults(data + bytes(size), size)
        )

    monkeypatch.setattr(raptorq, "Encoder", Shifted)
    with pytest.raises(DefinitionError, match="RFC 6330"):
        stored(b"data", 1)


def test_without_the_library_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "raptorq", None)
    with pytest.raises(InputError, match=r"porecert\[storage\]"):
        stored(b"data", 1)
