"""A verdict and its scope in plain words, shared by the terminal and the page."""

from collections.abc import Iterator
from typing import Any

from codec.spec.limits import LIMIT_KEYS
from verifier.helpers.wording import counted, duration, listed, number, percent, shortened
from verifier.reports.claims import is_begun, stated
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.reports.values import labelled, settings
from verifier.results import Check, Method, Obligation, Report, Verdict

_SIZES = ("k", "n")
_SCALE = ("ell", "t")
_SHOWN_ELSEWHERE = (
    "histogram",
    "statement",
    "in_regime",
    "hypothesis_cases",
    "ranges",
    "black_box",
    "construction",
    "state_limit",
    "out_of_step",
    "quick",
    "seed",
    "columns",
    "section",
    "group",
    "worker_versions",
    "not_begun",
    "words_sha256",
)
_OF_A_CODE = ("code", "decoder", "no-wrong-message")
_EXTENTS = {Method.EXHAUSTIVE: "enumerated", Method.COVERED: "tested", Method.SAMPLED: "sampled"}


def label(result: Report | SuiteReport) -> str:
    """The word before the headline. A simulation asks for no verdict."""
    return "estimate" if isinstance(result, Report) and "rows" in result.details else result.verdict


def headline(result: Report | SuiteReport) -> str:
    """What the verdict is about."""
    if isinstance(result, SuiteReport):
        expected = sum(task.as_expected for task in result.tasks)
        open_ = sum(task.as_expected and task.found is Verdict.UNDECIDED for task in result.tasks)
        unproved = f", {open_} of them undecided and only not refuted" * bool(open_)
        return f"{expected} of {counted(len(result.tasks), 'task')} ended as expected{unproved}"
    if result.checks and not is_begun(stated(result)):
        return f"n{result.checks[0].summary[1:].rstrip('.')}"
    if "frontier" in result.details:
        return _about_a_map(result.details["frontier"])
    if "rows" in result.details:
        last = result.details["rows"][-1]
        share = percent(last["strands_recovered"] / last["strands"])
        return f"{share} of the strands come back at a mean coverage of {last['coverage']}"
    if "order" in result.details:
        return _about_an_order(result)
    if not result.checks:
        return "nothing was checked"
    deciding = [check for check in result.checks if check.verdict is result.verdict]
    if not deciding:
        return "nothing is certified: a sample can only refute"
    if deciding[0].claim == "limits" and deciding[0].witness:
        name, fault = (deciding[0].witness[key] for key in ("name", "fault"))
        return f"a word breaks the limits: word {name} has {fault}{_origin(result.checks[0])}"
    if sentence := _about_a_code(deciding[0]):
        extent = _extent(result) if result.verdict is Verdict.CERTIFIED else ""
        return sentence + extent + _origin(result.checks[0])
    claims = shortened(", ".join(dict.fromkeys(check.claim for check in deciding)), 120)
    if len(result.checks) == 1:
        return claims + _origin(result.checks[0])
    share = f"{len(deciding)} of {len(result.checks)} checks"
    return share if "…" in claims else f"{share} ({claims})"


def outcome(task: TaskResult) -> str:
    """A task's verdict beside the one expected."""
    if task.skipped:
        return "skipped, since an earlier task failed"
    expected = "as expected" if task.as_expected else f"but expected {task.expect}"
    found = task.found or ("not checked" if task.claim else task.report.verdict)
    if task.claim:
        return f"the {task.claim} claim is {found}, {expected}"
    if refuted := task.refuted_claims:
        return f"{found} ({shortened(', '.join(refuted), 120)}), {expected}"
    return f"{found}, {expected}"


def standing(step: Check | Obligation) -> str:
    """How far a claim is established."""
    if step.verdict is Verdict.CERTIFIED:
        return "Proved" if step.method in (Method.SOLVER, Method.AUTOMATON) else "Enumerated"
    if step.verdict is Verdict.PASSED:
        return "Tested" if step.method is Method.COVERED else "Only sampled"
    return step.verdict.capitalize()


def asked(report: Report) -> dict[str, Any]:
    """The first check's parameters. For a map, only those that all of its cells share."""
    first = report.checks[0].parameters if report.checks else {}
    others = report.checks if "frontier" in report.details else ()
    return {
        key: value
        for key, value in first.items()
        if all(check.parameters.get(key, value) == value for check in others)
    }


def titles(report: Report) -> list[str]:
    """Each check's claim, with its size and whatever else sets it apart from `asked`."""
    common, names = asked(report), []
    for check in report.checks:
        own = {k: v for k, v in check.parameters.items() if k in _SIZES or common.get(k) != v}
        if "frontier" in report.details:  # a cell's adapters and errors follow from ℓ and t
            own = {k: v for k, v in own.items() if k not in ("left", "right", "errors")}
        names.append(f"{check.claim} at {settings(own)}" if own else check.claim)
    return names


def setup(report: Report) -> str:
    """The parameters asked, on one line."""
    return settings(asked(report))


def inputs(result: Report | SuiteReport) -> list[str]:
    """Each file that was read, with its hash."""
    return [
        f"{each['name']}, SHA-256 {each['sha256']}" for each in result.details.get("inputs", ())
    ]


def effort(check: Check) -> str:
    """The cases covered, and the time taken."""
    return f"{counted(check.cases, 'case')}, {duration(check.seconds)}"


def trusted(*reports: Report) -> list[str]:
    """Everything that some check rests on unchecked, once each."""
    checks = (check for report in reports for check in report.checks)
    return list(dict.fromkeys(item for check in checks for item in check.trusted))


def facts(check: Check) -> Iterator[tuple[str, str]]:
    """A check's notes, reductions and further results, each with a label."""
    yield from (("note", note) for note in check.notes)
    yield from (("reduction", reduction) for reduction in check.reductions)
    yield from labelled({k: v for k, v in check.details.items() if k not in _SHOWN_ELSEWHERE})
    yield from (("reached", _reach(row)) for row in check.details.get("ranges", ()))


def _reach(row: dict[str, Any]) -> str:
    share = f"{row['reached']:,}" + (f" of at most {row['of']:,}" if row["of"] else "")
    span = f", from {row['least']:,} to {row['most']:,}" if "least" in row else ""
    return f"{row['name']}: {share}{span}"


def _extent(report: Report) -> str:
    """How far the decoder of a certified code was checked. A list of words has none."""
    first, *others = report.checks
    if any(check.claim == "limits" for check in others):
        return ", and each keeps the limits"
    if "code" not in first.parameters or first.details.get("construction"):
        return ""
    decoders = [check for check in others if check.claim == "decoder"]
    sizes = {check.method: check.parameters for check in decoders}
    if not sizes:
        return "; the decoder was not checked"
    pool = first.parameters.get("messages")
    alone = "the certificate is for this pool alone"
    if sizes.get(Method.EXHAUSTIVE) == first.parameters:
        if pool:
            return f"; the decoder is enumerated on {counted(pool, 'message')}, and {alone}"
        return f"; the decoder is enumerated at k={first.parameters['k']:,}"
    scaled = any(
        at.get(key) != first.parameters.get(key) for at in sizes.values() for key in _SCALE
    )
    size, own = "ℓ={ell}, t={t}, k={k:,}" if scaled else "k={k:,}", first.parameters
    ways = [
        f"{way} at {size.format(**sizes[how])}{_bare(sizes[how], own)}"
        for how, way in _EXTENTS.items()
        if how in sizes
    ]
    never_wrong = any(check.claim == "no-wrong-message" for check in others)
    wrong = ", and none decodes to a wrong message" * never_wrong
    how = "only briefly tested (--quick)" if first.details.get("quick") else " and ".join(ways[:2])
    ending = f"; the pool's own reads are sampled, and {alone}" * bool(pool)
    return f"{wrong}; that the decoder answers is {how}, not proved{ending}"


def _bare(smaller: dict[str, Any], asked: dict[str, Any]) -> str:
    """What else a smaller form of `screened` goes without."""
    other = [f"checks={smaller.get('checks')}"] * (smaller.get("checks") != asked.get("checks"))
    other += ["no limits"] * bool((asked.keys() - smaller.keys()) & {*LIMIT_KEYS})
    return f" ({', '.join(other)})" if other else ""


def _origin(check: Check) -> str:
    """The part of a file that was read."""
    read, parts = check.details, list[str]()
    if columns := read.get("columns"):
        parts.append(f"column{'s' * (len(columns) > 1)} {listed(columns)}")
    if "section" in read:
        parts.append(f"section {read['section']!r}")
    if "group" in read:
        parts.append(f"each {read['group']!r} apart")
    parts += ["on both strands"] * bool(check.parameters.get("both_strands"))
    return f" ({'; '.join(parts)})" if parts else ""


def _entries(check: Check) -> str:
    if check.details.get("construction"):
        return "words of one code"
    return "pairs of words" if check.parameters.get("pairs") else "words"


def _about_an_order(report: Report) -> str:
    order = report.details["order"]
    for check in report.checks:
        if check.verdict is report.verdict and check.verdict is not Verdict.CERTIFIED:
            return f"no oligos were written. {check.summary.rstrip('.')}"
    return (
        f"{number(order['strands'])} oligos of {order['oligo_length']} bases hold "
        f"{counted(order['size'], 'byte')} with {order['code']}, and about any "
        f"{number(order['needed'])} of them give the file back; {_about_a_code(report.checks[0])}"
    )


def _about_a_map(frontier: dict[str, Any]) -> str:
    cells = frontier["cells"]
    statuses = [cell["status"] for cell in cells]
    claimed = [cell["status"] for cell in cells if cell["claimed"]]
    fails = f"the code fails in {statuses.count('code-fails')} of {counted(len(cells), 'cell')}"
    if ":" in frontier["code"]:  # a construction has no lemma, and claims no regime
        return f"{fails}, and is proved in {statuses.count('proved')}"
    return (
        f"{fails}, and the lemma in {statuses.count('lemma-fails')} more; inside the claimed "
        f"regime, {claimed.count('proved')} of {len(claimed)} are proved"
    )


def _about_a_code(check: Check) -> str | None:
    errors, channel = check.parameters.get("errors"), check.parameters.get("channel")
    if check.claim not in _OF_A_CODE or errors is None or channel is None:
        return None
    if check.verdict is Verdict.UNDECIDED:
        return f"nothing is certified: the {check.claim} claim is still open"
    witness = check.witness or {}
    budget = counted(witness.get("errors", errors), f"ℓ-mer {channel}")
    if witness and "read" not in witness:
        return "the encoder fails on a message"
    if check.claim == "code":
        if witness:
            return f"two {_entries(check)} can give the same read with {budget}"
        return f"no two {_entries(check)} can give the same read with up to {budget}"
    return f"the decoder fails on a read with {budget}" if witness else None
