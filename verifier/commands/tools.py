"""`replay`, `plan` and `example`."""

from dataclasses import replace
from importlib import resources
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from verifier import files
from verifier.commands.checking import JSON, VERBOSE, start
from verifier.commands.console import Exit, has_colour, write, write_json
from verifier.commands.tasks import options as o
from verifier.commands.tasks.options import Option
from verifier.commands.tasks.values import Values
from verifier.helpers.wording import counted

if TYPE_CHECKING:
    from verifier.replay import Replay
    from verifier.reports.pen import Pen

EXAMPLES = {
    "barcodes": "ont_pcr_barcodes.fasta",
    "suite": "suite.toml",
    "plugin": "repetition.py",
    "bytes-plugin": "rotating.py",
    "construction": "run_checksum.py",
}

_REPORT = Option("report", str, "a report.json, or the folder that holds it", "REPORT.json")
_SOLVER = Option(
    "--solver",
    str,
    "also prove the report's SMT-LIB files with this solver",
    choices=("cvc5", "z3"),
)
_STRICT = Option("--strict", bool, "exit with 3 if any check was not confirmed")
_INPUT = Option(
    "--input",
    str,
    "the file of words or messages that was checked; repeat it for more",
    "FILE",
    repeats=True,
)
_PLOT = Option("--plot", str, "draw redundancy against n, as .svg, .png or .pdf", "FILE")
_WHY = replace(VERBOSE, help="also say why each other code does not apply")
_NAME = Option("name", str, f"one of {', '.join(EXAMPLES)}", "NAME", choices=tuple(EXAMPLES))

REPLAY = (_REPORT, _SOLVER, _STRICT, _INPUT, o.ALLOW, VERBOSE, JSON, o.TIMEOUT, o.JOBS)
PLAN = (o.CODE_FILE, o.ALLOW, *o.SETTING, o.T, o.N, *o.LIMITS, _WHY, JSON, _PLOT, o.FORCE)
EXAMPLE = (_NAME,)


def replay(values: Values, out: TextIO) -> Exit:
    """Exit 0 if all is valid, 1 if something is not, and 3 if something could not be settled."""
    run, source = start(values), files.load_report(values.need(_REPORT))
    document = files.read_json(source)
    from verifier.replay import replay
    from verifier.reports.document import as_json
    from verifier.reports.pen import Pen

    inputs = [Path(name).expanduser() for name in values.all(_INPUT)]
    solver = values.get(_SOLVER)
    result = replay(document, folder=source.folder, solver=solver, run=run, inputs=inputs)
    if values.get(JSON):
        write_json(out, as_json(result.as_dict()))
    else:
        write(out, _replayed(result, document, Pen(has_colour(out)), bool(values.get(VERBOSE))))
    if not result.valid:
        return Exit.REFUTED
    open_ = result.undecided or (values.get(_STRICT) and result.not_confirmed)
    return Exit.UNDECIDED if open_ else Exit.OK


def _replayed(result: "Replay", document: Any, pen: "Pen", verbose: bool) -> str:
    """The verdict on the report, which is not one on its code."""
    if not result.valid:
        word, style, text = "invalid", "refuted", "the report says something that is not so"
    elif result.undecided:
        word, style = "undecided", "undecided"
        text = "part of the report could not be checked; mend what is named below, and replay again"
    else:
        word, style = "valid", "certified"
        text = f"the report's verdict, {document['verdict']}, stands"
        if rest := len(result.not_confirmed):
            text += f", but {counted(rest, 'check')} could only be taken on trust"
    lines = [*pen.verdict(word, style, text)]
    if findings := result.lines if verbose else result.brief:
        lines += ["", *findings]
    return "\n".join(lines)


def plan(values: Values, out: TextIO) -> Exit:
    """The table of codes, and the plot if it is asked for."""
    setting, t, plot = values.setting(), values.need(o.T), values.get(_PLOT)
    n = values.need(o.N) if plot is None or values.get(JSON) else values.get(o.N)
    if plot is not None:
        from verifier.plan.plot import draw_redundancy

        output = values.output()
        path = output.file(plot)
        output.write(path, draw_redundancy(setting, t=t, name=plot, **values.pick(*o.LIMITS)))
    if n is not None:
        from verifier.plan.ranking import plan
        from verifier.reports.document import as_json

        ranked = plan(setting, t=t, n=n, **values.pick(o.PORE, o.KIT, o.LEFT, o.RIGHT, *o.LIMITS))
        if values.get(JSON):
            write_json(out, as_json(ranked.as_dict()))
        else:
            write(out, ranked.render(verbose=bool(values.get(_WHY))))
    return Exit.OK


def example(values: Values, out: TextIO) -> Exit:
    """Print a shipped file, so that an installed copy is enough to follow the docs."""
    file = resources.files("verifier.examples") / EXAMPLES[values.need(_NAME)]
    write(out, file.read_text(encoding="utf-8"))
    return Exit.OK
