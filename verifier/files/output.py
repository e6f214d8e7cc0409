"""The one way in which porecert writes a user's files, so that none is ever lost.

A file is written beside its place and then renamed, so a reader or a crash sees the old content or
the new. An input or an order is never replaced, and a code file of another code is kept under
another name. Any other file must be porecert's own earlier report, unless the user gave --force.
"""

import os
import re
import shutil
import sys
import tempfile
import uuid
import warnings
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path

from codec.code_file import FILE_NAME, CodeFile, is_code_file
from verifier.errors import CheckWarning, InputError
from verifier.files.documents import code_file_at, is_an_order

OLIGOS = "oligos.fasta"

Content = bytes | CodeFile | None
"""What a path is to hold. None removes the file."""

_BESIDE_AN_ORDER = (OLIGOS, "report.json", "report.html", "junit.xml")
_FIRST_OLIGO = rb">oligo_0\s"
_START = 4096  # bytes, by which a kind of file is told


@dataclass(frozen=True)
class Output:
    """What one command may write. Standard input is always one of its `inputs`."""

    force: bool = False
    inputs: Sequence[str | os.PathLike[str]] = ()

    def file(self, name: str | os.PathLike[str], own: bytes | None = None) -> Path:
        """The file that an option names, checked before the work starts.

        An earlier file whose start matches the pattern `own` is porecert's, and may be replaced.
        """
        path = followed(name)
        self.check(path, is_own=own is not None and starts_as(path, own))
        with _writing(path):
            folder = next(up for up in path.absolute().parents if up.exists())
            tempfile.TemporaryFile(dir=folder).close()
        return path

    def check(self, path: Path, new: Content = None, *, is_own: bool = False) -> None:
        """Refuse to replace what is at `path`, if that would lose something."""
        with _writing(path):
            if str(path) == "-" or (path.exists() and not path.is_file()):
                raise InputError(f"{path}: it must name a plain file, and not a folder or a stream")
            if not os.path.lexists(path) or _holds(path, new):
                return
        if _is_of_an_order(path, is_own):
            raise InputError(
                f"{path}: it is an order's file, and would be lost: write somewhere else, since "
                "not even --force replaces an order"
            )
        earlier = code_file_at(path) if isinstance(new, CodeFile) else None
        if isinstance(new, CodeFile) and earlier == replace(new, order=None):
            return  # the code's file gains its order
        if self.is_input(path):
            raise InputError(
                f"{path}: it is one of the inputs, and would be lost: write somewhere else"
            )
        if not (is_own or earlier or self.force):
            raise InputError(
                f"{path}: it exists, and is no earlier report of porecert's, so it would be lost: "
                "write somewhere else, or give --force to replace it"
            )

    def is_input(self, path: Path) -> bool:
        """Whether the command reads this file, under any name."""
        for each in self.inputs:
            with suppress(OSError, ValueError):
                if path.samefile(os.path.expanduser(each)):
                    return True
        with suppress(OSError, ValueError, AttributeError):  # a program may have no standard input
            return os.path.samestat(path.stat(), os.fstat(sys.stdin.fileno()))
        return False

    def write(self, path: Path, new: Content, *, is_own: bool = False) -> None:
        """Write one file."""
        with self.replacing({path: new}, [path] if is_own else []):
            pass

    @contextmanager
    def replacing(
        self, contents: Mapping[Path, Content], own: Collection[Path]
    ) -> Iterator[dict[Path, Path]]:
        """Write a draft of each file, and put them in place in order when the block has ended.

        So a refusal or a full disk changes none of them. `own` are the files of an earlier report.
        """
        changes = {p: new for p, new in contents.items() if p in own or not _holds(p, new)}
        for path, new in changes.items():
            self.check(path, new, is_own=path in own)
        drafts: dict[Path, Path] = {}
        try:
            for path, new in changes.items():
                with _writing(path):
                    _keep_another_code(path, new)
                    if new is not None:
                        drafts[path] = path.with_name(f".porecert-{uuid.uuid4().hex}.tmp")
                        _draft(drafts[path], path, new)
            yield drafts
            for path in changes:
                with _writing(path):
                    if path in drafts:
                        drafts[path].replace(path)
                    else:
                        path.unlink(missing_ok=True)
        finally:
            for draft in drafts.values():
                with suppress(OSError):
                    draft.unlink()


def followed(name: str | os.PathLike[str]) -> Path:
    """The path that a user means by a name: a link stands for the file that it leads to."""
    path = Path(os.path.expanduser(name))
    return Path(os.path.realpath(path)) if os.path.islink(path) else path


def starts_as(path: Path, pattern: bytes) -> bool:
    """Whether this is a plain file whose first bytes match the regular expression."""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as stream:
                return re.match(pattern, stream.read(_START), re.DOTALL) is not None
    return False


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: it cannot be written: {error.strerror}") from error


def _holds(path: Path, new: Content) -> bool:
    """Whether the file has this content already. A code file keeps its user's comments."""
    if isinstance(new, CodeFile):
        return code_file_at(path) == new
    with suppress(OSError):
        if new is not None and path.is_file() and path.stat().st_size == len(new):
            return path.read_bytes() == new
    return False


def _is_of_an_order(path: Path, is_own: bool) -> bool:
    """An order's report is replaced only by `store`, which takes it as its own."""
    if is_an_order(path) or starts_as(path, _FIRST_OLIGO):
        return True
    return not is_own and path.name in _BESIDE_AN_ORDER and is_an_order(path.with_name(FILE_NAME))


def _keep_another_code(path: Path, new: Content) -> None:
    """Strands may have been made with it. The copy is named by its hash, so it replaces none."""
    if not is_code_file(path.name) or code_file_at(path) is None:
        return
    old = path.read_bytes()
    if isinstance(new, CodeFile) and old == replace(new, order=None).text().encode():
        return
    kept = path.with_stem(f"{path.stem}-{sha256(old).hexdigest()[:12]}")
    Output().write(kept, old)
    shutil.copymode(path, kept)
    warnings.warn(f"the earlier {path} is kept as {kept}", CheckWarning, stacklevel=2)


def _draft(draft: Path, path: Path, new: bytes | CodeFile) -> None:
    """The draft has the old file's mode before it has any content."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with draft.open("xb") as stream:
        if path.exists():
            shutil.copymode(path, draft)
        stream.write(new.text().encode() if isinstance(new, CodeFile) else new)
        stream.flush()
        os.fsync(stream.fileno())
