"""The worked examples are those of Xie and Chen, sections II and III."""

import random
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import codec
from codec.channel import smallest_gap
from verifier import model


def gaps(read):
    return [smallest_gap(first, second) for first, second in pairwise(read)]


def test_first_example_gaps_and_completion():
    read = codec.isi("ATGC" + "ACTTTGTCCA" + "TTGC", 4)
    assert len(read) == 15
    read[10] = "GTAT"
    del read[5:7]
    assert gaps(read) == [1, 1, 1, 1, 2, 1, 1, 4, 4, 1, 1, 1]
    assert codec.complete(read) == "ATGCACTTGTCCGTATCCATTGC"


def test_second_example_is_a_consistent_edit_burst():
    read = codec.isi("ATGC" + "GCTATAGTAT" + "TTGC", 4)
    read[5:8] = ["CTAG"]
    assert set(gaps(read)) == {1}
    assert codec.complete(read) == "ATGC" + "GCTAGTAT" + "TTGC"


def test_third_example_loses_whole_periods():
    read = codec.isi("ATGC" + "ACTTTTTGTC" + "TTGC", 4)
    del read[5:8]
    assert gaps(read)[4] == 2
    assert codec.complete(read) == "ATGC" + "ACTTTGTC" + "TTGC"


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.text("01", min_size=4, max_size=4), min_size=1, max_size=12))
def test_completion_agrees_with_the_independent_model(read):
    assert codec.complete(read) == model.psi(read)


@pytest.mark.parametrize("letters", ["A", "01", "ACGT", "a\0", "αβ"])
def test_completion_of_damaged_reads_agrees_with_the_model(letters):
    rng = random.Random(letters)
    for _ in range(150):
        ell, errors = rng.randint(1, 16), rng.choice([0, 1, 2, 5, 200])
        read = model.lmers("".join(rng.choices(letters, k=ell + rng.choice([0, 1, 160]))), ell)
        for _ in range(errors):
            at, foreign = rng.randint(0, len(read)), "".join(rng.choices(letters, k=ell))
            read[at : at + rng.randint(0, 3)] = [foreign] * (at == 0 or rng.randint(0, 1))
        assert codec.complete(read) == codec.complete(tuple(read)) == model.psi(read)


@pytest.mark.parametrize("read", [[], ["ACG", "CG"], ["ACG", "CG", "GTAC"], ["", ""]])
def test_malformed_reads_have_no_completion(read):
    with pytest.raises(codec.DecodeError):
        codec.complete(read)


def test_a_window_longer_than_the_string_is_refused():
    with pytest.raises(codec.ParameterError, match="ell=5"):
        codec.isi("ACGT", 5)
