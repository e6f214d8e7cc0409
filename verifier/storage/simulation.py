"""`simulate`: the real encoder and the real decoder, on reads that are drawn at random."""

import gzip
import os
import random
import time
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import codec
from codec.code import Code
from codec.parameters import is_number, whole
from codec.spec.alphabet import symbols
from verifier import files
from verifier.engines.compiling import announcing
from verifier.engines.progress import Progress, heartbeat
from verifier.errors import InputError
from verifier.files.output import Output
from verifier.helpers.wording import counted
from verifier.plugin import Plugin
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.storage.base_errors import AtARate, FromAProfile
from verifier.storage.order import MAX_STRANDS, Cut, Order
from verifier.storage.recovery import USUAL_SAMPLE, one_by_one, together
from verifier.storage.spares import CONFIDENCE, SUCCESS, interval, spare_for
from verifier.storage.strands import Given, adapters_of, opened, words_of
from verifier.subjects import subject

CLAIM = "yield"
USUAL_COVERAGE = (3, 5, 10)
USUAL_SIZE = 10_000
MAX_READS = 10_000_000

_SMALLEST_SAMPLE = 200
_USUAL_READS = USUAL_SAMPLE * sum(USUAL_COVERAGE)  # over all the coverages
_EVEN = (
    "Every read is of one whole strand between its adapters, and all strands are equally likely. "
    "Uneven synthesis or PCR loses more strands, and chimeras and junk take up reads."
)

File = str | os.PathLike[str]


class _Strand(NamedTuple):
    message: str
    text: str


def simulate(
    code: Given,
    *,
    coverage: float | Iterable[float] = USUAL_COVERAGE,
    error_rate: float | None = None,
    profile: File | None = None,
    profile_length: int | None = None,
    strands: File | None = None,
    sample: int | None = None,
    size: int | None = None,
    fastq: File | None = None,
    seed: int = 0,
    allow: str | Iterable[str] = (),
    force: bool = False,
    jobs: int | None = None,
    progress: bool = False,
) -> Report:
    """Estimate the yield at each mean coverage. The report's `details["rows"]` has the figures.

    The errors come at `error_rate` or from `profile`. The strands are those of the file `strands`,
    or else `sample` random ones. The spare strands are for a file of `size` bytes. `fastq` gets
    the reads of the highest coverage, and each lower one uses the first of those.
    """
    began, run = time.perf_counter(), Run.start(jobs=jobs, progress=progress, allow=allow)
    coverages, rng = _coverages(coverage), random.Random(whole("seed", seed, 0))
    ordered = {}
    with announcing(run), files.recording() as read:
        file, chosen = opened(code, run)
        if file and file.order and size is None:
            order = Order.stated_in(file)
            size, ordered = order.size, {"ordered": order.strands}
        errors = _errors(chosen, error_rate, profile, profile_length)
        output = Output(force, [*files.paths_of(read), *filter(None, [strands])])
        target = None if fastq is None else output.file(fastq)
        cut = _cut(chosen, size)
        with heartbeat("making the reads", run):
            pool = _pool(chosen, strands, sample, coverages, rng, run)
            sources = [rng.randrange(len(pool)) for _ in range(_reads(max(coverages), len(pool)))]
            streams = [errors.reads(strand.text, rng) for strand in pool]
            reads = [next(streams[at]) for at in sources]
        if target is not None:
            output.write(target, _as_fastq(reads, sources, packed=target.suffix == ".gz"))
        decoding = _Decoding(chosen, pool, reads, sources, run)
        rows = [decoding.row(each, cut) for each in coverages]
    stated = {k: v for k, v in subject.parameters(chosen, 0).items() if k != "errors"}
    stated |= {**errors.stated, "strands": len(pool), "seed": seed}
    summary = (
        f"The real encoder and decoder ran on {counted(len(reads), 'made-up read')} of "
        f"{counted(len(pool), 'strand')}. This is an estimate, and certifies nothing."
    )
    sizes = len(reads), time.perf_counter() - began
    trusted = errors.assumed, _EVEN
    check = Check(CLAIM, Verdict.PASSED, Method.SAMPLED, *sizes, stated, summary, trusted=trusted)
    stored = {"size": cut.size, "needed": cut.needed} if cut else {"needed": len(pool)}
    advice = {**stored, **ordered, "success": SUCCESS, "confidence": CONFIDENCE}
    return Report(
        "simulate", (check,), {"rows": rows, "advice": advice} | files.stated_inputs(read)
    )


class _Decoding:
    """Each read is decoded alone just once, whatever the coverages."""

    def __init__(
        self,
        code: Code | Plugin,
        pool: list[_Strand],
        reads: list[str],
        sources: list[int],
        run: Run,
    ) -> None:
        self._code, self._reads, self._run = code, reads, run
        self._sent = {strand.message for strand in pool}
        self._due = [pool[at].message for at in sources]
        self._alone = one_by_one(code, reads, run)

    def row(self, coverage: float, cut: Cut | None) -> dict[str, Any]:
        """A strand comes back if `recover` would have it: from one read, or from several."""
        sent, run, strands = self._sent, self._run, len(self._sent)
        count = _reads(coverage, strands)
        with Progress(f"coverage {coverage:g}", None, run, unit="message") as progress:
            clustered = set(together(self._code, self._reads[:count], strands, progress, run))
        answers = list(zip(self._due[:count], self._alone, strict=False))
        alone = {message for _, read in answers for message in read.candidates} & sent
        given = {message for _, read in answers for message in read.messages}
        decoded = sum(read.messages == [due] for due, read in answers)
        recovered, wrong = len((alone | clustered) & sent), len((given | clustered) - sent)
        low, _ = strands_interval = interval(recovered, strands)
        return {
            "coverage": coverage,
            "reads": count,
            "reads_decoded": decoded,
            "reads_interval": list(interval(decoded, count)),
            "reads_wrong": sum(read.messages not in ([], [due]) for due, read in answers),
            "strands": strands,
            "strands_read": len(set(self._due[:count])),
            "strands_one_by_one": len(alone),
            "strands_by_cluster": len(clustered & sent),
            "strands_recovered": recovered,
            "strands_interval": list(strands_interval),
            "wrong": wrong,
            "spare": spare_for(low, cut.needed, cut.blocks) if cut else spare_for(low, strands),
        }


def _coverages(given: float | Iterable[float]) -> list[float]:
    values = list(given) if isinstance(given, Iterable) else [given]
    if not values or not all(is_number(v) and 0 < v <= MAX_READS for v in values):
        raise InputError(
            f"coverage={given!r}: it must be one or more numbers above 0, each the mean reads of "
            f"a strand, as in 3,5,10. For all the reads the limit is {MAX_READS:,}"
        )
    return sorted({int(value) if value == int(value) else float(value) for value in values})


def _reads(coverage: float, strands: int) -> int:
    if (count := max(1, round(coverage * strands))) > MAX_READS:
        raise InputError(
            f"coverage={coverage:g} of {counted(strands, 'strand')} is {counted(count, 'read')}: "
            f"the limit is {MAX_READS:,}"
        )
    return count


def _errors(
    code: Code | Plugin, rate: float | None, profile: File | None, length: int | None
) -> AtARate | FromAProfile:
    if profile is not None and rate is None:
        whole_strand = code.n + sum(map(len, adapters_of(code)))
        return FromAProfile.of(os.fspath(profile), length, code.q, whole_strand)
    if rate is None or profile is not None:
        raise InputError(
            "the base errors come from one of two places: give --error-rate, as in 0.03 for 3%, "
            "or --profile with a table of real ones"
        )
    if length is not None:
        raise InputError(f"profile_length={length}: it goes with --profile")
    return AtARate(rate, code.q)


def _cut(code: Code | Plugin, size: int | None) -> Cut | None:
    """The file that the spare strands are for, if this code can store one."""
    if (fault := Cut.fault(code.q, code.k)) is None:
        most = Cut.largest(code.k)
        return Cut(code.k, USUAL_SIZE if size is None else whole("size", size, 0, most))
    if size is not None:
        raise InputError(f"size={size} is for a code that can store a file; {fault}")
    return None


def _pool(
    code: Code | Plugin,
    strands: File | None,
    sample: int | None,
    coverages: Sequence[float],
    rng: random.Random,
    run: Run,
) -> list[_Strand]:
    if strands is not None and sample is not None:
        raise InputError(f"sample={sample}: with --strands, every strand of that file is taken")
    if strands is not None:
        return _own(code, files.load(os.fspath(strands)), run)
    usual = int(min(max(_USUAL_READS / sum(coverages), _SMALLEST_SAMPLE), USUAL_SAMPLE))
    count = usual if sample is None else whole("sample", sample, 1, MAX_STRANDS)
    _reads(max(coverages), count)
    messages: dict[str, None] = {}
    while len(messages) < min(count, code.q ** min(code.k, 64)):
        messages["".join(rng.choices(symbols(code.q), k=code.k))] = None
    (left, right), words = adapters_of(code), words_of(code, list(messages), run.jobs)
    return [_Strand(m, left + word + right) for m, word in zip(messages, words, strict=True)]


def _own(code: Code | Plugin, source: files.Source, run: Run) -> list[_Strand]:
    """Whole strands as `store` writes them, or words as `encode` does."""
    records, (left, right) = files.read_words(source, code.q), adapters_of(code)
    texts = [left + r.text + right if len(r.text) == code.n else r.text for r in records]
    pool: dict[str, _Strand] = {}
    reads = codec.decode_reads(code, texts, unconfirmed=True, jobs=run.jobs)
    for record, text, read in zip(records, texts, reads, strict=True):
        # The strands are as they were written, and the forward candidate is the first.
        if (message := read.message or next(iter(read.candidates), None)) is None:
            raise InputError(
                f"{record.place}: it must be a word or a whole strand of this code, but does not "
                f"decode even without errors: {read.strands[0].reason}"
            )
        if message in pool:
            raise InputError(f"{record.place}: an earlier strand has its message: give each once")
        pool[message] = _Strand(message, text)
    return list(pool.values())


def _as_fastq(reads: list[str], sources: list[int], *, packed: bool) -> bytes:
    """The qualities are all alike, since no decoder here uses them."""
    data = "".join(
        f"@read_{number} strand={at}\n{read}\n+\n{'5' * len(read)}\n"
        for number, (read, at) in enumerate(zip(reads, sources, strict=True))
    ).encode()
    return gzip.compress(data, 1, mtime=0) if packed else data
