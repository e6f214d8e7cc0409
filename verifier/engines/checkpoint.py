"""A file that records the finished shards of one command's sweeps."""

import hashlib
import json
import time
from dataclasses import asdict
from pathlib import Path
from typing import Any

import codec
from codec.fingerprint import hash_folder
from verifier import atomic
from verifier.engines.ledger import Ledger
from verifier.engines.sweep import Failure, Sweep
from verifier.errors import InputError

FORMAT = 1
SAVE_EVERY = 1.0
_KIND = "porecert-checkpoint"
_LARGEST = 2**27
_ADVICE = "It is left as it is: delete it to start again, or name another file"


class Checkpoint:
    """One sweep's part of the file, which is bound to the parameters and to the source."""

    def __init__(self, path: Path, sweep: Sweep) -> None:
        identity = json.loads(json.dumps(sweep.identity()))
        self._path, self._claim = path, identity.pop("claim")
        self._binding = {**identity, **_sources()}
        self._shape = {"size": sweep.size, "errors": sweep.errors, "counting": sweep.counting}
        self._sweeps: dict[str, Any] = {}
        self._saved = time.monotonic()

    def load(self) -> Ledger:
        """The work so far. A new file is written at once, so that a bad path costs no work."""
        if (content := self._read()) is not None:
            self._match(content["binding"], self._binding)
            self._sweeps = content["sweeps"]
        if self._claim not in self._sweeps:
            self.save(Ledger())
        entry = self._sweeps[self._claim]
        self._match(entry["shape"], self._shape)
        state = entry["ledger"]
        finished = [(low, high) for low, high in state["finished"]]
        failure = None if state["failure"] is None else Failure(**state["failure"])
        return Ledger(finished, state["tally"], state["unsettled"], failure, state["seconds"])

    @property
    def due(self) -> bool:
        """Whether it is time to save again."""
        return time.monotonic() - self._saved >= SAVE_EVERY

    def save(self, ledger: Ledger) -> None:
        """Replace this sweep's record, and keep those of the others."""
        self._sweeps[self._claim] = {"shape": self._shape, "ledger": asdict(ledger)}
        content = {"binding": self._binding, "sweeps": self._sweeps}
        document = {_KIND: FORMAT, "sha256": _digest(content), "content": content}
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            atomic.write_text(self._path, json.dumps(document) + "\n")
        except OSError as error:
            raise self._refusal(f"cannot be written: {error.strerror}") from error
        self._saved = time.monotonic()

    def _read(self) -> Any:
        try:
            with self._path.open("rb") as stream:
                document = json.loads(stream.read(_LARGEST))
        except FileNotFoundError:
            return None
        except OSError as error:
            raise self._refusal(f"cannot be read: {error.strerror}") from error
        except (ValueError, RecursionError):
            raise self._refusal(f"is damaged: it is not complete JSON. {_ADVICE}") from None
        if not isinstance(document, dict) or _KIND not in document:
            raise self._refusal(f"is damaged, or is not a porecert checkpoint. {_ADVICE}")
        if document[_KIND] != FORMAT:
            raise self._refusal(f"has format {document[_KIND]!r}, not {FORMAT}. {_ADVICE}")
        if document.get("sha256") != _digest(document.get("content")):
            raise self._refusal(f"is damaged: its content does not match its hash. {_ADVICE}")
        return document["content"]

    def _match(self, saved: dict[str, Any], asked: dict[str, Any]) -> None:
        differences = [
            f"{key} is {saved.get(key)!r:.80} there and {asked.get(key)!r:.80} here"
            for key in {**asked, **saved}
            if saved.get(key) != asked.get(key)
        ]
        if differences:
            raise self._refusal(f"does not match this run: {'; '.join(differences)}. {_ADVICE}")

    def _refusal(self, cause: str) -> InputError:
        return InputError(f"the checkpoint {self._path} {cause}")


def _sources() -> dict[str, str]:
    return {
        "the codec's source hash": codec.source_hash(),
        "the enumeration's source hash": hash_folder(Path(__file__).parents[1] / "enumeration"),
    }


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
