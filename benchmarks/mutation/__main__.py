"""Certify each changed copy of the source, and count what gets through.

Most changes cost a compilation, so all of them take about 20 minutes on two cores.
"""

import argparse
import json
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from benchmarks.measure import header, row
from benchmarks.mutation.changes import LISTS, Change, load
from benchmarks.mutation.trial import attempt
from codec.fingerprint import hash_folder
from verifier.run import Run

ROOT = Path(__file__).parents[2]
VERDICTS = ("certified", "refuted", "undecided", "crashed", "hung")


def outcome(change: Change, source: Path, work: Path) -> dict[str, Any]:
    """Kept in `work` under the hashes of the source and the change, so that a run can go on."""
    hashes = [hash_folder(source / package) for package in ("codec", "verifier")]
    key = json.dumps([hashes, asdict(change)])
    kept = work / f"{sha256(key.encode()).hexdigest()[:24]}.json"
    if not kept.exists():
        kept.write_text(json.dumps(attempt(change, source, work)))
    found: dict[str, Any] = json.loads(kept.read_text())
    print(f"{found['verdict']:10}{found.get('by', ''):22}{change.name}", file=sys.stderr)
    return found


def summarise(results: list[tuple[Change, dict[str, Any]]]) -> bool:
    """Print the counts and the survivors. True if those are harmless, and the quick were caught."""
    header("list", "changes", "shown to break", *VERDICTS, "certified, and shown to break")
    for origin in dict.fromkeys(change.origin for change, _ in results):
        own = [found for change, found in results if change.origin == origin]
        verdicts = Counter(found["verdict"] for found in own)
        broken = [found["verdict"] for found in own if found.get("breaks")]
        row(
            origin,
            len(own),
            len(broken),
            *map(verdicts.__getitem__, VERDICTS),
            broken.count("certified"),
        )
    header("verdict", "by", "changes")
    caught = ((f["verdict"], f["by"]) for _, f in results if f["verdict"] in VERDICTS[1:3])
    for by, many in Counter(caught).most_common():
        row(*by, many)
    survivors = [(change, found) for change, found in results if found["verdict"] == "certified"]
    header("survivor", "kind", "why it breaks nothing")
    for change, found in survivors:
        row(change.name, change.kind, "IT BREAKS" if found.get("breaks") else change.harmless)
    quick = [(f["verdict"], f.get("breaks")) for change, f in results if change.quick]
    harmless = all(change.harmless and not found.get("breaks") for change, found in survivors)
    return harmless and set(quick) <= {("refuted", True), ("undecided", True)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="changes, lists of them, or quick (default: all)")
    parser.add_argument("--work", type=Path, help="a folder that keeps kernels and results")
    asked = parser.parse_args()
    changes = [
        c
        for c in load(LISTS)
        if not asked.names or {c.name, c.origin, "quick" * c.quick} & {*asked.names}
    ]
    if not changes:
        parser.error(f"no change or list is called {asked.names}")
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(Run.start().jobs) as pool:
        work = (asked.work or Path(scratch)).resolve()
        work.mkdir(parents=True, exist_ok=True)
        found = pool.map(partial(outcome, source=ROOT, work=work), changes)
        return not summarise(list(zip(changes, found, strict=True)))


if __name__ == "__main__":
    sys.exit(main())
