"""Which changes to a report count as a loss."""

import pytest

from tests.released.documents import losses
from tests.released.store import RELEASES, read_json


def loses(version, name, change):
    old, new = (read_json(RELEASES[version].commands[name].output) for _ in range(2))
    change(new)
    assert new != old
    return bool(losses(old, new))


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        (lambda report: report["checks"][0].update(summary="Other words.", seconds=9), False),
        (lambda report: report["checks"].insert(1, {"claim": "new"}), False),
        (lambda report: report["checks"][0].update(new=1), False),
        (lambda report: report["checks"].insert(0, {"claim": "new"}), True),
        (lambda report: report["checks"].pop(), True),
        (lambda report: report["checks"][0].pop("summary"), True),
        (lambda report: report["checks"][0].update(cases=1), True),
        (lambda report: report["checks"][0].update(trusted=""), True),
        (lambda report: report["checks"][1]["witness"]["read"].pop(), True),
        (lambda report: report["versions"].pop("numba"), True),
        (lambda report: report.update(schema=2), True),
    ],
)
def test_changes_to_an_enumeration(change, lost):
    assert loses("0.1.0", "confusable-messages", change) == lost
