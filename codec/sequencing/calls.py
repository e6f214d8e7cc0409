"""The public calls: one read, a stream of reads, and the reads of a run together."""

from collections.abc import Callable, Generator, Iterable

from codec.parameters import cores, is_number
from codec.sequencing.adapters import Adapters, AnyCode
from codec.sequencing.reader import Plain, Read, Reader, plain
from codec.sequencing.results import DecodedRead, DecodedRun
from codec.sequencing.workers import Workers
from codec.spec.errors import ParameterError

RUN_RISK = 0.01


def decode_read(
    code: AnyCode,
    read: Read,
    *,
    left: str | None = None,
    right: str | None = None,
    kit: str | None = None,
    check: bool = True,
    unconfirmed: bool = False,
) -> DecodedRead:
    """Find each strand in a read, in either direction, and decode it within the code's t.

    The adapters are those with which the code was built, unless longer ones are given here. A code
    that cannot tell a wrong base from a message takes a string of bases only if `unconfirmed`.

    >>> from codec import build
    >>> code = build("screened", pore="r9.4", channel="edit", t=3, k=12, kit="ligation")
    >>> decode_read(code, "T" + code.encode("GATTACAGATTA") + "AGCAATACG").messages
    ['GATTACAGATTA']
    """
    return Reader(code, Adapters.of(code, left, right, kit), check, unconfirmed).decode(plain(read))


def decode_reads(
    code: AnyCode,
    reads: Iterable[Read],
    *,
    left: str | None = None,
    right: str | None = None,
    kit: str | None = None,
    check: bool = True,
    unconfirmed: bool = False,
    jobs: int | None = None,
) -> Generator[DecodedRead, None, None]:
    """`decode_read` of each read, in order and as they come. The memory does not grow with them.

    Unless `jobs` is 1, a long stream is drawn by another thread, and decoded by forked processes.
    """
    reader = Reader(code, Adapters.of(code, left, right, kit), check, unconfirmed)
    return _streamed(Workers(reader, cores(jobs)), _each(reads))


def decode_clusters(
    code: AnyCode,
    reads: Iterable[Read],
    *,
    left: str | None = None,
    right: str | None = None,
    kit: str | None = None,
    check: bool = True,
    unconfirmed: bool = False,
    jobs: int | None = None,
    progress: Callable[[int], object] | None = None,
    risk: float = RUN_RISK,
) -> DecodedRun:
    """Group the reads of each strand, and decode them together.

    This goes beyond the code's certificate, and the result estimates the chance of a wrong message.
    `progress` is called now and then with the number of messages so far. `risk` is the expected
    number of wrong messages that the run may spend on guesses, whatever they find.
    """
    if not (is_number(risk) and risk >= 0):
        raise ParameterError(f"risk={risk!r}: it must be a number from 0")
    from codec.sequencing.clusters.search import search  # it brings numba with it

    adapters = Adapters.of(code, left, right, kit)
    told = progress or (lambda _: None)
    return search(code, adapters, check, unconfirmed, _each(reads), cores(jobs), told, risk)


def _each(reads: Iterable[Read]) -> Iterable[Plain]:
    if isinstance(reads, str | bytes):
        raise ParameterError(f"reads={reads!r:.80}: it must be a list or a stream of reads")
    return map(plain, reads)


def _streamed(
    workers: Workers[Reader], reads: Iterable[Plain]
) -> Generator[DecodedRead, None, None]:
    with workers:
        yield from workers.map(Reader.decode, reads)
