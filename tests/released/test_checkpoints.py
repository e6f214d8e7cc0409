"""The release's half-finished checkpoints go on to the result of an unbroken run."""

import pytest

from tests.released.documents import losses
from tests.released.store import CHECKPOINTS, STORE, read_json

pytestmark = pytest.mark.usefixtures("inputs")


@pytest.mark.parametrize("name", CHECKPOINTS)
def test_a_checkpoint_resumes(name, porecert, scratch):
    [file] = (scratch / "checkpoints" / name).glob("run.json*")
    before = file.read_bytes()
    result = porecert(f"{CHECKPOINTS[name]['line']} --checkpoint {file.parent}/run.json --json")
    assert losses(read_json(STORE / "checkpoints" / name / "unbroken.json"), result.json) == []
    assert file.read_bytes() != before
