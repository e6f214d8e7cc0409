"""The printed constructions: a known counterexample, and agreement with `sidon-printed`."""

import random
from itertools import combinations

import pytest

import codec
from codec.parameters import setting
from verifier import model
from verifier.paper.methods.decoder_trials import outputs
from verifier.paper.methods.word_families import packed
from verifier.paper.printed.codes import Sidon
from verifier.paper.statements import check_statements, confirm
from verifier.run import Run
from verifier.witnesses.confusion import common_read
from verifier.witnesses.fields import Forged

pytestmark = pytest.mark.filterwarnings("ignore::codec.UnsafeCodeWarning")

# A counterexample to Theorem 15 that was found apart from this project's search.
WEIGHTS = (
    *(1, 1308, 6658, 6333, 379, 6465, 2222, 6773, 2075, 3318),
    *(5377, 5790, 4332, 6374, 4545, 3348, 1264, 769, 5665),
)
MESSAGES = ["000000000001010", "000000001010000"]
TAIL = "0000000011111111000011111111111100000000111100001111000011111111"
KNOWN = Sidon(setting(q=2, ell=7, left="0110100", right="1001110"), 3, 15, 19, WEIGHTS)


def known_witness():
    read = common_read(*map(KNOWN.sent, MESSAGES), "deletion")
    return {"messages": MESSAGES, "words": [u + TAIL for u in MESSAGES], "read": read}


def shipped(parameters):
    keys = ("channel", "q", "ell", "left", "right", "t", "k", "weights", "modulus")
    return codec.build("sidon-printed", **{key: parameters[key] for key in keys})


def test_the_known_pair_refutes_theorem_15():
    assert [len(KNOWN.patterns("0110100" + u)) for u in MESSAGES] == [6, 8]
    assert [KNOWN.digest("0110100" + u) for u in MESSAGES] == [(0, 2, 407)] * 2
    assert [shipped(KNOWN.parameters()).encode(u) for u in MESSAGES] == known_witness()["words"]
    assert "give one read" in confirm("theorem-15", KNOWN.parameters(), known_witness())


def test_weights_that_the_paper_does_not_allow_refute_nothing():
    parameters = KNOWN.parameters() | {"weights": [*WEIGHTS[:-1], 2]}
    with pytest.raises(Forged, match="not from a Bose–Chowla set"):
        confirm("theorem-15", parameters, known_witness())


@pytest.mark.parametrize(("name", "ell", "t"), [("theorem-15", 7, 3), ("theorem-19", 10, 2)])
def test_the_search_finds_a_pair_of_the_shipped_printed_code(name, ell, t):
    check = check_statements(setting(q=2, ell=ell), t=t, only=[name], run=Run()).checks[0]
    code = shipped(check.parameters)
    words = [code.encode(message) for message in check.witness["messages"]]
    a, b = (model.lmers(code.left + word + code.right, ell) for word in words)
    assert check.details["in_regime"] and words == check.witness["words"]
    assert a != b and model.confusable(a, b, code.channel, t)


def test_at_ell_8_the_pair_needs_a_tail_that_starts_periodic():
    check = check_statements(setting(q=2, ell=8), t=3, only=["theorem-15"], run=Run()).checks[0]
    assert model.least_period(check.parameters["marker"]) in (2, 3)
    assert confirm("theorem-15", check.parameters, check.witness)


def test_merged_outputs_are_those_of_every_deletion_set():
    rng = random.Random(1)
    for _ in range(25):
        string, horizon = packed(rng, "01", 22, 3, 9), rng.randint(6, 22)
        sent, expected = model.lmers(string, 5), {}
        for deleted in (c for size in range(4) for c in combinations(range(1, 17), size)):
            output = model.psi([lmer for at, lmer in enumerate(sent) if at not in deleted])
            expected.setdefault((output[:horizon], 22 - len(output)), len(deleted))
        assert {case: len(gone) for case, gone in outputs(sent, 3, horizon).items()} == expected
