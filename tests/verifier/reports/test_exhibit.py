import random

import pytest

from tests.support.reports import AT, refuted
from verifier import model
from verifier.reports.alignment import align
from verifier.reports.exhibit import exhibit
from verifier.reports.patterns import marking


def corrupted(rng, sent, channel):
    read = list(sent)
    for _ in range(rng.randrange(5)):
        at, foreign = rng.randrange(1, len(read) - 1), "".join(rng.choices("AC", k=6))
        span, put = rng.choice(
            [(1, []), (1, [foreign]), (0, [foreign])] if channel == "edit" else [(1, [])]
        )
        read[at : at + span] = put
    return read


@pytest.mark.parametrize("channel", ["deletion", "edit"])
def test_columns_agree_except_at_the_fewest_errors_and_each_is_drawn(channel):
    rng = random.Random(0)
    for _ in range(200):
        word = "".join(rng.choices("AC", k=rng.randrange(1, 200)))
        strand = AT["left"] + word + AT["right"]
        sent = model.lmers(strand, 6)
        read = corrupted(rng, sent, channel)
        fewest = model.errors_between(sent, read, channel)
        (track,), received = align([("sent", strand)], read, channel)
        above = dict(zip(track.columns[5:], sent, strict=True))
        below = dict(zip(received.columns[5:], read, strict=True))
        differing = [c for c in sorted(above | below) if above.get(c) != below.get(c)]
        assert differing == [error.columns[-1] for error in track.errors]
        assert len(differing) == fewest
        check = refuted("decoder", {"word": word, "read": read}, **AT | {"channel": channel})
        remarks = {row.remark for panel in exhibit(check).panels for row in panel.rows}
        assert remarks >= {error.remark for error in track.errors}


@pytest.mark.parametrize(("channel", "ell", "t"), [("deletion", 7, 3), ("edit", 10, 2)])
def test_the_papers_codes_are_marked_with_the_papers_patterns(channel, ell, t):
    marks = marking("code", {"code": "sidon", "channel": channel, "ell": ell, "t": t})
    string = "".join(random.Random(0).choices("01", k=2000))
    assert marks.find(string) == model.check_patterns(string, ell, t, channel) != []


@pytest.mark.parametrize(
    ("change", "thresholds"),
    [({}, (4, 5)), ({"channel": "edit"}, (3, 5)), ({"code": None, "errors": 21}, ())],
)
def test_other_codes_are_marked_with_the_stretches_that_a_pump_needs(change, thresholds):
    assert marking("code", AT | change).thresholds == thresholds


@pytest.mark.parametrize(
    ("decoded", "fact"), [("ACTT", ("first wrong symbol", "3")), (None, ("decoded", "no message"))]
)
def test_a_decoders_answer_is_set_beside_the_message(decoded, fact):
    read = model.lmers(f"{AT['left']}ACGT{AT['right']}", 6)
    witness = {"message": "ACGT", "word": "ACGT", "read": read, "decoded": decoded}
    assert fact in exhibit(refuted("decoder", witness, **AT)).facts
