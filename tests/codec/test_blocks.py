import random

import pytest

import codec
import verifier
from tests.support.machines import is_witness
from verifier import Construction, model


def due(strand, ell, t, channel, measure):
    """Definitions 2 and 3 and the three measures, on the independent model."""
    patterns = model.check_patterns(strand, ell, t, channel)
    following = [start for start, _, _ in patterns[1:]] + [len(strand)]
    return [
        {"length": end, "gap": stop, "assigned": min(end, stop)}[measure] - start
        for (start, end, _), stop in zip(patterns, following, strict=False)
    ]


@pytest.mark.parametrize("measure", ["length", "assigned", "gap"])
@pytest.mark.parametrize(
    ("channel", "ell", "t"), [("deletion", 7, 3), ("deletion", 5, 1), ("edit", 10, 2)]
)
def test_the_features_are_the_papers_measures(channel, ell, t, measure):
    rng, machine = (
        random.Random(0),
        codec.CheckPatterns(codec.thresholds(channel, ell, t), measure, count_modulus=3),
    )
    code = Construction.of(machine, channel=channel, q=2, ell=ell, t=t, n=40)
    for _ in range(30):
        word = "".join(rng.choices("01", k=40))
        state, features = code.features(word)
        measures = due(code.setting.left + word + code.setting.right, ell, t, channel, measure)
        assert (features, machine.label(state)) == ([0, *measures], len(measures) % 3)


@pytest.mark.parametrize(("powers", "verdict"), [((1, 2), "certified"), ((1,), "refuted")])
def test_two_deletions_need_two_power_sums(powers, verdict):
    lengths = codec.thresholds("deletion", 6, 2, "sharp")
    machine = codec.CheckPatterns(
        lengths, "gap", [59] * len(powers), lambda j: [j**i for i in powers]
    )
    code = Construction.of(machine, pore="r9.4", t=2, n=150)
    [check] = verifier.certify(code).checks
    assert check.verdict == verdict
    assert verdict == "certified" or is_witness(code, check.witness, 150, 2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([3, 2], "gap"), "threshold 2=2"),
        ((3, "gap"), "a length for each period"),
        (([3], "size"), "length, assigned, gap"),
    ],
)
def test_bad_blocks_are_refused(arguments, message):
    with pytest.raises(codec.ParameterError, match=message):
        codec.CheckPatterns(*arguments)
