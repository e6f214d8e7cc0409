from itertools import combinations, product

import pytest

import codec
from codec.spec.alphabet import symbols
from tests.support.checks import certify
from tests.support.strands import label, send
from verifier import model
from verifier.checks.enumeration.checks import enumerate_code
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.run import Run


def code_check(code, errors, **options):
    return enumerate_code(CompiledSweep(code, "code", errors, count=True, **options), Run(jobs=2))


@pytest.mark.parametrize(
    ("q", "left", "right", "k", "t", "channel", "pairs"),
    [  # from the LCS or Levenshtein distance of all pairs, computed apart from this project
        (2, "011", "100", 8, 1, "deletion", 344),
        (2, "011", "100", 8, 2, "deletion", 2316),
        (2, "01101", "10011", 12, 2, "deletion", 1980),
        (4, "ATGC", "TTGC", 6, 3, "deletion", 4333),
        (2, "01101", "10011", 12, 1, "edit", 216),
        (2, "01101", "10011", 12, 2, "edit", 4180),
        (2, "01101", "10011", 12, 3, "edit", 71352),
        (4, "ATGC", "TTGC", 6, 1, "edit", 38),
    ],
)
@pytest.mark.slow
def test_known_counts_of_confusable_pairs(q, left, right, k, t, channel, pairs):
    code = codec.build(
        "uncoded", channel=channel, q=q, ell=len(left), t=t, k=k, left=left, right=right
    )
    check = certify(code, count=True).checks[0]
    assert (check.verdict, check.details["confusable_pairs"]) == ("refuted", pairs)


@pytest.mark.parametrize(
    "parameters",
    [
        {"name": name, "channel": channel, "q": q, "ell": ell, "t": 1, "k": k, **adapters}
        for name in ("uncoded", "classical", "sidon", "power-sum", "pattern-free")
        for channel in ("deletion", "edit")
        for q, ell, k, adapters in [
            (2, 5, 7, {}),
            (2, 6, 7, {"left": "000000", "right": "010101"}),
            (3, 3, 4, {}),
        ]
    ],
    ids=label,
)
def test_listing_neighbours_equals_comparing_all_pairs(parameters):
    code = codec.build(**parameters, strict=False)
    for errors in range(code.ell):
        listed, compared = code_check(code, errors), code_check(code, errors, all_pairs=True)
        assert (listed.witness, listed.details) == (compared.witness, compared.details)


@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize("errors", [1, 2, 3, 5])
def test_the_witness_is_the_first_pair_with_the_fewest_errors(channel, errors):
    """Three errors and more are past ℓ, where symbols can change too."""
    code = codec.build("classical", strict=False, channel=channel, q=2, ell=3, t=1, k=4)
    messages = ["".join(letters) for letters in product(symbols(2), repeat=4)]
    pairs = [
        (least, [a, b])
        for a, b in combinations(messages, 2)
        for least in range(errors + 1)
        if model.confusable(send(code, a), send(code, b), channel, least)
    ]
    check = code_check(code, errors)
    assert check.details["confusable_pairs"] == len({tuple(pair) for _, pair in pairs})
    found = check.witness and (check.witness["errors"], check.witness["messages"])
    assert found == min(pairs, default=None)
