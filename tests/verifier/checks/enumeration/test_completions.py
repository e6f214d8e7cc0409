import random
from itertools import combinations

import pytest

from verifier import model
from verifier.checks.enumeration.completions import completions, read_of
from verifier.checks.periodic import periodic_string


@pytest.mark.parametrize(("q", "ell"), [(2, 2), (2, 3), (4, 3), (2, 5), (4, 6)])
def test_they_are_those_of_every_read_once_each_with_the_fewest_deletions(q, ell):
    rng = random.Random(ell)
    for _ in range(40):
        strand, errors = (
            periodic_string(rng, q, 2 * ell + rng.randint(0, 7), ell, 2),
            rng.randint(0, 4),
        )
        sent, fewest = model.lmers(strand, ell), {}
        for lost in range(min(errors, len(sent) - 2) + 1):
            for kept in combinations(sent[1:-1], len(sent) - 2 - lost):
                fewest.setdefault(model.psi([sent[0], *kept, sent[-1]]), lost)
        reads = [read_of(sent, bursts) for bursts in completions(strand, ell, errors)]
        found = [(model.psi(read), model.errors_between(sent, read, "deletion")) for read in reads]
        assert sorted(found) == sorted(fewest.items())
        assert [lost for _, lost in found] == sorted(fewest.values())
