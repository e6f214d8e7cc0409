"""Checkpoints that other source wrote."""

import json
from contextlib import suppress
from dataclasses import dataclass, replace

import pytest

from tests.support.sweeps import CERTIFICATES, Toy, certified
from verifier.engines import checkpoint
from verifier.engines.shards import run_sweep
from verifier.errors import InputError
from verifier.run import Run


@dataclass
class Cut(Toy):
    """Ctrl-C comes once `until` messages are finished. `hashes` are those of its code."""

    until: int = 100
    hashes: tuple = ()
    threaded: bool = False

    def identity(self):
        return super().identity() | dict(self.hashes)

    def scan(self, low, high, budget, stop):
        if low >= self.until:
            raise KeyboardInterrupt
        return super().scan(low, min(high, self.until), budget, stop)


@dataclass
class Ran:
    result: object
    scanned: list


@pytest.fixture
def file(tmp_path):
    return tmp_path / "run.json"


@pytest.fixture
def under(file, monkeypatch):
    """Run a sweep of 100 messages as the release of this name."""
    monkeypatch.setattr(checkpoint, "SAVE_EVERY", 0)

    def run(release, *, trust=False, **options):
        monkeypatch.setattr(checkpoint, "sources", lambda: {"codec": "same", "verifier": release})
        sweep, result = Cut(100, **options), None
        with suppress(KeyboardInterrupt):
            result = run_sweep(sweep, Run(checkpoint=file, trust_checkpoint=trust))
        return Ran(result, [at for low, high, _ in sweep.scans for at in range(low, high)])

    return run


def content(file):
    return json.loads(file.read_text())["content"]


def test_by_default_the_shards_run_again_and_the_old_record_stays(under, file):
    under("old", until=40)
    old = content(file)
    ran = under("new")
    assert (ran.scanned, ran.result.tally, ran.result.trusted) == (list(range(100)), 4950, ())
    [note] = ran.result.notes
    assert all(text in note for text in ("40 of 100", "other source", "--trust-checkpoint"))
    assert content(file)["earlier"] == [old]


def test_a_failure_that_only_the_new_source_has_is_found(under):
    assert under("old").result.failure is None
    assert under("new", faults={7: 1}).result.failure.index == 7


def test_each_source_goes_on_from_its_own_record(under):
    under("old", until=40)
    under("new", until=10)
    assert under("new").scanned == list(range(10, 100))
    ran = under("old", until=100)
    assert (ran.scanned, ran.result.tally) == (list(range(40, 100)), 4950)


def test_trust_reuses_the_shards_and_says_so(under, file):
    under("old", until=40)
    old = content(file)
    under("new", trust=True, until=70)
    for scanned in (list(range(70, 100)), []):
        ran = under("new", trust=True)
        assert (ran.scanned, ran.result.tally, ran.result.notes) == (scanned, 4950, ())
        [trusted] = ran.result.trusted
        assert "40 of 100 messages" in trusted
    assert content(file)["earlier"] == [old]


def test_reused_shards_never_become_the_new_sources_own(under):
    under("old", until=40)
    assert under("new", trust=True, faults={7: 1}).result.failure is None
    ran = under("new", faults={7: 1})
    assert (ran.result.failure.index, ran.result.trusted) == (7, ())


def test_nor_does_a_later_sweep_that_may_lean_on_them(under):
    under("old")
    under("new", trust=True)
    under("new", trust=True, label="decoder")
    assert under("new", label="decoder").scanned == list(range(100))


def test_trust_passes_through_several_releases(under, file):
    under("old", until=40)
    under("new", trust=True, until=70)
    ran = under("newer", trust=True)
    assert (ran.scanned, len(content(file)["earlier"])) == (list(range(70, 100)), 2)
    assert "70 of 100 messages" in ran.result.trusted[0]


@pytest.mark.parametrize(("own", "start", "trusted"), [(10, 40, 1), (40, 40, 0), (60, 60, 0)])
def test_nothing_is_trusted_unless_it_saves_work(under, own, start, trusted):
    under("old", until=40)
    under("new", until=own)
    ran = under("new", trust=True)
    assert (ran.scanned, len(ran.result.trusted)) == (list(range(start, 100)), trusted)


def test_a_reused_failure_is_confirmed_first(under):
    under("old", until=40, faults={7: 2})
    ran = under("new", trust=True, faults={7: 2})
    assert (ran.scanned, ran.result.failure.index) == ([7, *range(40, 100)], 7)


@pytest.mark.parametrize(("faults", "index"), [({}, None), ({20: 3}, 20), ({0: 2, 5: 1}, 5)])
def test_shards_that_were_skipped_for_a_mended_failure_run_again(under, faults, index):
    assert under("old", faults={0: 0, 20: 3}).scanned == [0]
    result = under("new", trust=True, faults=faults).result
    assert (result.failure and result.failure.index, result.trusted) == (index, ())
    assert "not found again" in result.notes[0]


@pytest.mark.parametrize("name", CERTIFICATES)
def test_the_witnesses_of_real_codes_are_confirmed_and_reused(name, file, monkeypatch):
    unbroken = certified(name, checkpoint=file)[:2]
    monkeypatch.setattr(checkpoint, "sources", lambda: {"codec": "new", "verifier": "new"})
    reused = certified(name, checkpoint=file, trust_checkpoint=True)[:2]
    assert all("--trust-checkpoint" in check.trusted[0] for check in reused)
    assert [replace(check, trusted=check.trusted[1:]) for check in reused] == unbroken


def test_another_release_may_lay_out_the_same_code_otherwise(under):
    under("old", until=40, hashes=(("parts", "a"),))
    assert under("new", trust=True, hashes=(("parts", "b"),)).scanned == list(range(40, 100))


def test_the_shards_of_a_changed_plug_in_are_never_reused(under):
    under("old", hashes=(("source", "a"),))
    ran = under("new", trust=True, hashes=(("source", "b"),))
    assert (ran.scanned, ran.result.trusted) == (list(range(100)), ())
    assert "plug-in's source differs" in ran.result.notes[0]


@pytest.mark.parametrize("trust", [False, True])
@pytest.mark.parametrize(
    ("release", "change", "cause"),
    [
        ("new", {"k": 2}, "k is 1 there and 2 here"),
        ("new", {"errors": 2}, "errors is 3 there and 2 here"),
        ("old", {"hashes": (("parts", "b"),)}, "parts is None there and 'b' here"),
        ("old", {"hashes": (("source", "b"),)}, "source is None there and 'b' here"),
    ],
)
def test_another_question_is_refused(under, file, trust, release, change, cause):
    under("old", until=40)
    before = file.read_bytes()
    with pytest.raises(InputError, match=f"this run: {cause}\\. It is left"):
        under(release, trust=trust, **change)
    assert file.read_bytes() == before


def test_trust_needs_a_checkpoint():
    with pytest.raises(InputError, match="goes with --checkpoint"):
        Run.start(trust_checkpoint=True)
