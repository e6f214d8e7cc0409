"""Each release's half-finished checkpoints go on, both ways, to the result of an unbroken run."""

import pytest

from tests.released.cases import each_name
from tests.released.documents import losses
from tests.released.store import read_json
from verifier.engines import checkpoint, threads

pytestmark = pytest.mark.usefixtures("inputs", "upgraded")


@pytest.fixture
def upgraded(monkeypatch):
    """This source counts as a later one, also while it is the newest release's own."""
    monkeypatch.setattr(checkpoint, "sources", lambda: {"codec": "later", "verifier": "later"})


@pytest.fixture
def scanned(monkeypatch):
    """The messages that this source has finished, by claim."""
    counts, scan = [], threads.timed_scan

    def counting(sweep, shard, stop):
        outcome, seconds = scan(sweep, shard, stop)
        counts.append((sweep.label, outcome.done))
        return outcome, seconds

    monkeypatch.setattr(threads, "timed_scan", counting)
    return lambda claim: sum(done for label, done in counts if label == claim)


@pytest.mark.parametrize("trust", [False, True], ids=["run again", "reused"])
@each_name(lambda release: release.checkpoints)
def test_a_checkpoint_resumes(release, name, trust, porecert, scratch, scanned):
    [file] = (scratch / "checkpoints" / name).glob("run.json*")
    old, claim = read_json(file)["content"], release.checkpoints[name]["claim"]
    size = old["sweeps"][claim]["shape"]["size"]
    done = sum(high - low for low, high in old["sweeps"][claim]["ledger"]["finished"])
    line = f"{release.checkpoints[name]['line']} --checkpoint {file.parent}/run.json"
    line += " --trust-checkpoint" * trust

    result = porecert(f"{line} --json")

    assert losses(read_json(file.with_name("unbroken.json")), result.json) == []
    assert 0 < done < size == scanned(claim) + done * trust
    assert read_json(file)["content"]["earlier"] == [old]
    [check] = [
        c for c in result.json["checks"] if (c["claim"], c["method"]) == (claim, "exhaustive")
    ]
    share = f"{done:,} of {size:,} messages"
    assert [share in str(told) for told in (check["trusted"], check["notes"])] == [trust, not trust]
    assert (f"{share} rests on other source" in result.err) != trust
    assert ("--trust-checkpoint reused it" in " ".join(porecert(line).out.split())) == trust


@pytest.mark.parametrize("flag", ["", "--trust-checkpoint"])
@each_name(lambda release: list(release.checkpoints)[:1])
def test_other_parameters_and_damage_are_still_refused(release, name, flag, porecert, scratch):
    file = scratch / "checkpoints" / name / "run.json"
    line = f"{release.checkpoints[name]['line']} --checkpoint {file} {flag}"
    before = file.read_bytes()
    assert "errors is 2 there and 1 here" in porecert(f"{line} --errors 1").refusal
    assert file.read_bytes() == before
    file.write_bytes(before.replace(b'"unsettled": 0', b'"unsettled": 1'))
    assert "is damaged" in porecert(line).refusal
