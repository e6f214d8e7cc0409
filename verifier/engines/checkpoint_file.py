"""A checkpoint on disk: one record for each source that has worked on it, under one hash."""

import hashlib
import json
from dataclasses import asdict, dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from verifier.engines.ledger import Ledger
from verifier.engines.sweep import Failure
from verifier.errors import InputError
from verifier.files.output import Output, followed
from verifier.helpers.integers import from_strings, with_strings
from verifier.helpers.versions import distinct

FORMAT = 1
ADVICE = (
    "It is left as it is: name another file, or if it is a checkpoint, delete it to start again"
)
_KIND = "porecert-checkpoint"
_LARGEST = 2**27


@dataclass
class Record:
    """`binding` holds the parameters and the source, and `sweeps` an entry for each claim."""

    binding: dict[str, Any]
    sweeps: dict[str, Any] = field(default_factory=dict)

    def ledger(self, claim: str) -> Ledger:
        """A copy of the work on a claim, which may be none."""
        if claim not in self.sweeps:
            return Ledger()
        state = self.sweeps[claim]["ledger"]
        finished = [(low, high) for low, high in state["finished"]]
        failure = None if state["failure"] is None else Failure(**state["failure"])
        workers = distinct(state.get("workers", ()))
        return Ledger(
            finished, state["tally"], state["unsettled"], failure, state["seconds"], workers
        )


def read(path: Path) -> list[Record]:
    """The records, of which a new file has none."""
    try:
        with path.open("rb") as stream:
            document = json.loads(stream.read(_LARGEST))
    except FileNotFoundError:
        return []
    except OSError as error:
        raise refusal(path, f"cannot be read: {error.strerror}") from error
    except (ValueError, RecursionError):
        raise refusal(
            path, f"is damaged, or is no checkpoint: it is not complete JSON. {ADVICE}"
        ) from None
    if not isinstance(document, dict) or _KIND not in document:
        raise refusal(path, f"is damaged, or is not a porecert checkpoint. {ADVICE}")
    if document[_KIND] != FORMAT:
        raise refusal(path, f"has format {document[_KIND]!r}, not {FORMAT}. {ADVICE}")
    content: Any = document.get("content")
    if document.get("sha256") != _digest(content):
        raise refusal(path, f"is damaged: its content does not match its hash. {ADVICE}")
    try:
        content = from_strings(content)
        return [_record(each) for each in (content, *content.get("earlier", ()))]
    except (AttributeError, LookupError, TypeError, ValueError):
        raise refusal(path, f"is damaged: it holds no well-formed record. {ADVICE}") from None


def write(path: Path, current: Record, earlier: list[Record]) -> None:
    """Replace the file, which `read` has found to be a checkpoint or to be missing."""
    content = asdict(current) | ({"earlier": list(map(asdict, earlier))} if earlier else {})
    content = with_strings(content)
    document = {_KIND: FORMAT, "sha256": _digest(content), "content": content}
    Output().write(followed(path), f"{json.dumps(document)}\n".encode(), is_own=True)


def refusal(path: Path, cause: str) -> InputError:
    """The error for a file that cannot serve."""
    return InputError(f"the checkpoint {path} {cause}")


def _record(content: Any) -> Record:
    record = Record({**content["binding"]}, content["sweeps"])
    for claim, entry in record.sweeps.items():
        edges = [0, *chain(*record.ledger(claim).finished), entry["shape"]["size"]]
        if edges != sorted(edges):
            raise ValueError("the finished ranges overlap, or lie outside the sweep")
    return record


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
