import random

import pytest

from verifier import model
from verifier.witnesses import confusion


def framed(rng, most):
    return ["L", *rng.choices("abc", k=rng.randrange(most)), "R"]


@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize("table", [10**8, 4], ids=["whole", "split"])
def test_the_read_is_common_and_no_smaller_budget_has_one(channel, table, monkeypatch):
    monkeypatch.setattr(confusion, "_LARGEST_TABLE", table)
    rng = random.Random(0)
    for _ in range(300):
        a, b = framed(rng, 14), framed(rng, 14)
        needed, read = confusion.errors_needed(a, b, channel), confusion.common_read(a, b, channel)
        assert max(model.errors_between(side, read, channel) for side in (a, b)) == needed
        assert needed == 0 or not model.confusable(a, b, channel, needed - 1)


@pytest.mark.parametrize(("channel", "needed"), [("deletion", 1), ("edit", 1)])
def test_pumps_at_the_two_ends_of_a_long_strand(channel, needed):
    middle = "".join(random.Random(1).choices("ACGT", k=100_000))
    a = model.lmers(f"CGTCAAAAAAG{middle}GTTTTTCAGC", 4)
    b = model.lmers(f"CGTCAAAAAG{middle}GTTTTTTCAGC", 4)
    read = confusion.common_read(a, b, channel)
    assert [model.errors_between(side, read, channel, 3) for side in (a, b)] == [needed] * 2


def test_different_adapters_are_refused():
    with pytest.raises(ValueError, match="adapters"):
        confusion.common_read(["A", "B"], ["A", "C"], "edit")
