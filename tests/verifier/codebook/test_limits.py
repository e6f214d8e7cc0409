"""The plain check of runs, GC and motifs."""

import random

import pytest

from benchmarks.reads import bases
from codec.spec.alphabet import to_digits
from codec.spec.limits import Limits
from verifier.codebook.limits import confirm, faults
from verifier.witnesses.fields import Forged


@pytest.mark.parametrize(
    ("strand", "limits", "kept"),
    [
        ("AAAA CGT TAAA", Limits(max_run=2), True),
        ("CAA ACG T", Limits(max_run=2), False),
        ("C ACG GGT", Limits(max_run=2), False),
        ("GG ACAT CC", Limits(gc=(25, 25)), True),
        ("GG ACAT CC", Limits(gc=(26, 100)), False),
        ("GAATTC GG GAATTC", Limits(avoid=("GAATTC",)), True),
        ("TTGAATT CG T", Limits(avoid=("GAATTC",)), False),
        ("T AG AGACCT", Limits(avoid=("GGTCTY",)), False),
    ],
)
def test_a_run_or_a_motif_counts_if_it_holds_a_base_of_the_word(strand, limits, kept):
    left, word, right = strand.split()
    assert (not list(faults(word, (left, right), limits))) == kept


def test_it_agrees_with_the_encoders_screen():
    rng, verdicts = random.Random(0), []
    for _ in range(1000):
        limits = Limits(rng.randint(2, 4), (30, 70), (bases(3, rng) + rng.choice("ACGTRN"),))
        left, word, right = bases(5, rng), bases(rng.randint(1, 12), rng), bases(5, rng)
        verdicts.append(limits.kept(to_digits(left + word + right, 4), 5, 5 + len(word)))
        assert verdicts[-1] == (not list(faults(word, (left, right), limits)))
    assert 200 < sum(verdicts) < 800


@pytest.mark.parametrize(
    "change", [{"word": "ACGT"}, {"adapters": ["AA", "CC"]}, {"fault": "none"}]
)
def test_a_false_witness_is_rejected(change):
    stated = {"channel": "edit", "q": 4, "ell": 2, "left": "GT", "right": "CC", "avoid": "GGTAT"}
    witness = {"word": "ATGT", "adapters": ["GGT", "CC"], "fault": "the motif GGTAT"}
    assert confirm(stated, witness) == "the word has the motif GGTAT"
    with pytest.raises(Forged):
        confirm(stated, witness | change)
