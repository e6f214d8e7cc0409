"""Every read of one strand, through the decoder of `screened`."""

from codec.kernels.counting import clear, compare, copy, first_subset, next_string, next_subset
from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints, Records, Table
from codec.kernels.paths import Paths, find

PICKS, SITES, LETTERS, ROWS = range(4)
TALLY, FAILED, RESULTS = range(3)


@kernel
def _write_read(p: Paths, sent: Ints, work: Ints, errors: int) -> int:
    """Site 2i inserts after ℓ-mer i. Site 2i - 1 replaces it, or deletes it if given itself."""
    ell, count, edit = int(p.spec.ell), 0, 0
    for i in range(p.spec.size - ell + 1):
        copy(sent, i, p.read[count], 0, ell)
        count += 1
        while edit < errors and work[SITES, edit] <= 2 * i:
            foreign = work[LETTERS, edit * ell :]
            replacing = work[SITES, edit] % 2
            count, edit = count - replacing, edit + 1
            if p.spec.edit and not (replacing and compare(foreign, sent[i:], ell) == 0):
                copy(foreign, 0, p.read[count], 0, ell)
                count += 1
    return count


@kernel
def _place(p: Paths, work: Ints, errors: int) -> bool:
    """The sites of this subset. False if they replace one ℓ-mer twice."""
    for i in range(errors):
        site = work[SITES, i] = work[PICKS, i] - i if p.spec.edit else 2 * work[PICKS, i] + 1
        if i and site % 2 and site == work[SITES, i - 1]:
            return False
    return True


@kernel
def _sweep(p: Paths, sent: Ints, errors: int, work: Ints, stop: Ints, result: Ints) -> bool:
    inner = p.spec.size - p.spec.ell - 1
    limit, more = 2 * inner + errors if p.spec.edit else inner, True
    first_subset(work[PICKS], errors)
    while more and errors <= limit:
        filled = _place(p, work, errors)
        clear(work[LETTERS], 0, errors * p.spec.ell)
        while filled:
            if stop[0]:
                return False
            count = _write_read(p, sent, work, errors)
            result[TALLY] += 1
            if not find(p, count) or compare(p.strand, sent, p.spec.size) != 0:
                result[FAILED] = count
                return True
            filled = next_string(work[LETTERS], 0, errors * p.spec.ell * p.spec.edit, p.spec.q)
        more = next_subset(work[PICKS], errors, limit)
    return True


@entry
def sweep(
    spec: Records,
    table: Table,
    packing: Records,
    terms: Ints,
    read: Ints,
    least: Ints,
    steps: Ints,
    strand: Ints,
    sent: Ints,
    errors: int,
    work: Ints,
    stop: Ints,
    result: Ints,
) -> bool:
    """Try the patterns of exactly so many errors, and give False if it was stopped.

    A read that does not give `sent` back ends it, and is left in the first result[FAILED] rows.
    """
    paths = Paths(spec[0], table, packing[0], terms, read, least, steps, strand)
    return _sweep(paths, sent, errors, work, stop, result)
