import random

import pytest

import codec
from tests.support.checks import hard_message
from verifier import model
from verifier.witnesses.adversary import corrupt


@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize("length", [8, 9, 40])
def test_reads_stay_within_the_budget_and_reach_it(channel, length):
    rng, reached = random.Random(0), set()
    for _ in range(200):
        sent = codec.isi("".join(rng.choices("01", k=length)), 4)
        read = corrupt(sent, channel=channel, q=2, errors=3, rng=rng)
        reached.add(model.errors_between(sent, read, channel))
    assert None not in reached
    assert max(reached) == 3


def test_most_reads_hit_the_one_stretch_of_a_strand():
    strand = "ACGTAGCTCATGGACTTAGCCAT" * 3 + "A" * 9 + "CGTAGCTCATGGACTTAGCCAT" * 3
    sent, rng = codec.isi(strand, 6), random.Random(0)
    reads = [corrupt(sent, channel="deletion", q=4, errors=2, rng=rng) for _ in range(200)]
    assert sum(model.psi(read) != strand for read in reads) > 100


@pytest.mark.parametrize("name", ["sidon", "pattern-free"])
def test_hard_messages_have_many_more_patterns_than_random_ones(name):
    code, rng = codec.build(name, pore="r10.4", t=2, k=150), random.Random(0)

    def patterns(message):
        return len(model.check_patterns(code.encode(message)[:150], 9, 2, "deletion"))

    hard = sum(patterns(hard_message(code, rng)) for _ in range(40))
    plain = sum(patterns("".join(rng.choices("ACGT", k=150))) for _ in range(40))
    assert hard > 10 * max(plain, 8)
