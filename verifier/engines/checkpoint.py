"""Which finished shards a sweep may go on from, and the record of those that it adds.

Each source keeps a record of its own, and changes no other. A run that reuses the shards of other
source keeps a further one, marked as trusting, so that no later run takes them for its own.
"""

import json
import time
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from verifier.engines import checkpoint_file
from verifier.engines.checkpoint_file import ADVICE, Record, refusal
from verifier.engines.ledger import Ledger
from verifier.engines.progress import heartbeat, say
from verifier.engines.sweep import Failure, Sweep
from verifier.helpers.alarm import stoppable
from verifier.helpers.sources import sources
from verifier.helpers.wording import counted, number
from verifier.run import Run

SAVE_EVERY = 1.0
_HASH = "'s source hash"
_TRUSTING = "trusting"
_PLUG_IN = "source"
_CODE_HASHES = ("parts", _PLUG_IN)
"""They tell codes apart under one source. Another release may give the same code other values."""


class Checkpoint:
    """One sweep's part of the file. After `load` it has the `notes` and `trusted` of its check."""

    def __init__(self, path: Path, sweep: Sweep, run: Run) -> None:
        identity = json.loads(json.dumps(sweep.identity()))
        self._path, self._sweep, self._run, self._claim = path, sweep, run, identity.pop("claim")
        self._sources = {f"the {name}{_HASH}": value for name, value in sources().items()}
        self._binding = {**identity, **self._sources}
        self._shape = {"size": sweep.size, "errors": sweep.errors, "counting": sweep.counting}
        self._current = Record(self._binding)
        self._earlier: list[Record] = []
        self._reused = 0
        self._saved = time.monotonic()
        self.notes: tuple[str, ...] = ()

    def load(self) -> Ledger:
        """The work so far. A new entry is written at once, so that a bad path costs no work."""
        records = checkpoint_file.read(self._path)
        for record in records:
            self._check(record)
        own, trusting = (
            next((record for record in records if record.binding == binding), Record(binding))
            for binding in (self._binding, {**self._binding, _TRUSTING: True})
        )
        start = self._furthest(own, [trusting, *records])
        # One sweep's reduction leans on another's result, so trust extends to the later ones.
        trusts = start is not own or (self._run.trust_checkpoint and bool(trusting.sweeps))
        self._current = trusting if trusts else own
        self._earlier = [record for record in records if record is not self._current]
        ledger = start.ledger(self._claim)
        if start is not own:
            self._reused = start.sweeps[self._claim]["reused"] if start is trusting else ledger.done
        if start is not self._current or self._claim not in start.sweeps:
            self.save(ledger)
        return ledger

    @property
    def trusted(self) -> tuple[str, ...]:
        """What the check rests on, if shards of other source were reused."""
        if not self._reused:
            return ()
        return (
            f"that the {self._sweep.label} claim's work on {self._share(self._reused)}, which "
            "other source than this porecert's did, holds for this one: --trust-checkpoint "
            "reused it",
        )

    @property
    def due(self) -> bool:
        """Whether it is time to save again."""
        return time.monotonic() - self._saved >= SAVE_EVERY

    def save(self, ledger: Ledger) -> None:
        """Replace this sweep's entry, and keep all others."""
        entry = {"shape": self._shape, "ledger": asdict(ledger), "reused": self._reused}
        self._current.sweeps[self._claim] = entry
        checkpoint_file.write(self._path, self._current, self._earlier)
        self._saved = time.monotonic()

    def _check(self, record: Record) -> None:
        """Refuse a record of another question, whichever source wrote it."""
        skipped = [_TRUSTING]
        if not self._wrote(record):
            keys = (*record.binding, *self._binding)
            skipped += [*_CODE_HASHES, *(key for key in keys if key.endswith(_HASH))]
        self._match(record.binding, self._binding, skipped)
        if self._claim in record.sweeps:
            self._match(record.sweeps[self._claim]["shape"], self._shape, [])

    def _match(self, saved: dict[str, Any], asked: dict[str, Any], skipped: list[str]) -> None:
        differences = [
            f"{key} is {saved.get(key)!r:.80} there and {asked.get(key)!r:.80} here"
            for key in {**asked, **saved}
            if saved.get(key) != asked.get(key) and key not in skipped
        ]
        if differences:
            raise refusal(
                self._path, f"does not match this run: {'; '.join(differences)}. {ADVICE}"
            )

    def _wrote(self, record: Record) -> bool:
        return self._sources.items() <= record.binding.items()

    def _furthest(self, own: Record, records: list[Record]) -> Record:
        """The record to go on from. If one that got further is passed over, the user is told."""

        def done(record: Record) -> int:
            return record.ledger(self._claim).done

        ahead = [record for record in records if done(record) > done(own)]
        for record in sorted(ahead, key=done, reverse=True):
            obstacle = self._obstacle(record)
            if obstacle is None:
                return record
            if not self.notes:
                self.notes = (
                    f"The checkpoint's work on {self._share(done(record))} rests on other source "
                    "than this porecert's, as after an upgrade, and proves nothing about this "
                    f"one. It stays in the file, and the work is done again: {obstacle}.",
                )
                say(f"{self._sweep.label}: {self.notes[0]}", self._run)
        return own

    def _obstacle(self, record: Record) -> str | None:
        """Why the record's shards are not reused."""
        if record.binding.get(_PLUG_IN) != self._binding.get(_PLUG_IN):
            return "the plug-in's source differs too, so it cannot be reused"
        if not self._run.trust_checkpoint:
            return "--trust-checkpoint would reuse it"
        failure = record.ledger(self._claim).failure
        if failure is not None and not self._wrote(record) and not self._recurs(failure):
            return "the failure that it holds was not found again, so it cannot be reused"
        return None

    def _recurs(self, failure: Failure) -> bool:
        """Shards are skipped once a failure is known, so they count only while it stands."""
        if self._run.expired:
            return False
        with heartbeat(f"{self._sweep.label}: confirming the checkpoint's failure", self._run):
            self._sweep.prepare()
            scan = partial(self._sweep.scan, failure.index, failure.index + 1, failure.errors)
            found = stoppable(scan, self._run.remaining).failure
        return found == failure

    def _share(self, messages: int) -> str:
        return f"{number(messages)} of {counted(self._sweep.size, 'message')}"
