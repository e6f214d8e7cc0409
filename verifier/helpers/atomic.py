"""Writing a file so that a reader, or a crash, sees either the old content or the new."""

import os
import sys
import tempfile
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from verifier.errors import InputError


def write_text(path: Path, text: str) -> None:
    """`write_bytes`, in UTF-8."""
    write_bytes(path, text.encode(errors="backslashreplace"))


def write_bytes(path: Path, data: bytes) -> None:
    """Write beside `path`, flush it to disk, then rename it into place."""
    with drafted({path: data}):
        pass


@contextmanager
def drafted(contents: Mapping[Path, bytes]) -> Iterator[None]:
    """Write all files beside their places, and rename them in order when the block has ended.

    So a full disk replaces none of them.
    """
    drafts = {path: path.with_name(f".{path.name}.{uuid.uuid4().hex}.tmp") for path in contents}
    try:
        for path, draft in drafts.items():
            with draft.open("xb") as stream:
                stream.write(contents[path])
                stream.flush()
                os.fsync(stream.fileno())
        yield
        for path, draft in drafts.items():
            draft.replace(path)
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait for any other writer of the folder. Windows and some network disks have no such lock."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                stack.callback(os.close, descriptor := os.open(folder, os.O_RDONLY))
                fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


def target(option: str, name: str | os.PathLike[str], *, inputs: Iterable[Path]) -> Path:
    """The file that an option names, tried before the work starts. It must be none of `inputs`."""
    path, given = _real(name), f"{option}={os.fspath(name)!r}"
    if os.fspath(name) == "-" or (os.path.exists(path) and not path.is_file()):
        raise InputError(f"{given}: it must name a plain file, and not a folder or a stream")
    if path in map(_real, inputs):
        raise InputError(f"{given}: that is one of the inputs, and would be lost")
    try:
        tempfile.TemporaryFile(dir=next(up for up in path.parents if up.exists())).close()
    except OSError as error:
        raise InputError(f"{given}: it cannot be written: {error.strerror}") from error
    return path


def write_asked(path: Path, data: bytes) -> None:
    """Write to a `target`, in a new folder if need be."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_bytes(path, data)
    except OSError as error:
        raise InputError(f"{path}: it cannot be written: {error.strerror}") from error


def _real(name: str | os.PathLike[str]) -> Path:
    return Path(os.path.realpath(os.path.expanduser(name)))
