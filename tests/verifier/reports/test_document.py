import json
from dataclasses import replace

import jsonschema
import numpy as np
import pytest

from codec.fingerprint import source_hash
from tests.support.reports import EVERY, HOSTILE, OPEN, PROVED, REPORTS, SUITE
from tests.support.schema import validate
from verifier.reports import render_json
from verifier.results import Report


def loaded(result):
    return json.loads(render_json(result), parse_constant=pytest.fail)


@pytest.mark.parametrize("name", EVERY)
def test_every_kind_of_report_meets_the_schema(name):
    validate(loaded(EVERY[name]))
    assert render_json(EVERY[name]).replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("certified", {"method": "sampled"}),
        ("certified", {"cases": 0}),
        ("certified", {"verdict": "undecided"}),
        ("certified", {"verdict": "fine"}),
        ("certified", {"witness": {"string": "A"}}),
        ("pair", {"witness": None}),
        ("pair", {"witness": {"words": ["A"], "read": [], "names": ["a", "b"]}}),
        ("sums", {"witness": {}}),
    ],
)
def test_the_schema_refuses_a_report_that_contradicts_itself(name, change):
    document = loaded(REPORTS[name])
    document["checks"][0] |= change
    with pytest.raises(jsonschema.ValidationError):
        validate(document)


def test_a_report_keeps_exact_values_and_names_its_origin():
    document = loaded(REPORTS["certified"])
    assert (document["schema"], document["verdict"]) == (1, "certified")
    assert document["checks"][0]["cases"] == 4**143
    assert document["codec_hash"] == source_hash()
    assert document["versions"]["numpy"] == np.__version__
    assert loaded(REPORTS["pair"])["checks"][0]["closest"] == [HOSTILE, "b"]


def test_a_count_too_long_for_json_readers_is_capped_and_says_so():
    check = loaded(Report("certify", (replace(PROVED, cases=10**60_000),)))["checks"][0]
    assert (check["cases"], round(check["cases_log10"])) == (10**4000, 60_000)


def test_details_are_made_plain_and_cannot_replace_a_verdict():
    details = {"verdict": "certified", "count": np.int64(3), "ratio": float("inf")}
    document = loaded(Report("certify", (replace(OPEN, details=details),), details))
    for part in (document, document["checks"][0]):
        assert (part["verdict"], part["count"], part["ratio"]) == ("undecided", 3, None)


def test_a_suite_lists_its_tasks_and_tags_each_check():
    document = loaded(SUITE)
    assert [task["as_expected"] for task in document["tasks"][:2]] == [True, False]
    assert [check["task"].split()[0] for check in document["checks"][2:4]] == [
        "certified",
        "undecided",
    ]
    assert document["tasks"][-1]["bounds"]["rows"][0]["n"] == 6
