"""Prints a seeded sample of cosmic-ray's mutations of `codec`, as a list. It needs cosmic-ray.

Its own runner does not fit: it changes the files in place, and each change needs a code that
reaches the line. Operators that numba would refuse to compile are left out.
"""

import ast
import json
import random
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

PACKAGE = Path(__file__).parents[2] / "codec"
DRAWN = 40

_ORDER = "(Eq|NotEq|Lt|LtE|Gt|GtE)"
_OPERATORS = re.compile(
    rf"core/(NumberReplacer|ZeroIterationForLoop|Replace(AndWithOr|OrWithAnd|TrueWithFalse"
    rf"|FalseWithTrue|ComparisonOperator_{_ORDER}_{_ORDER}"
    rf"|BinaryOperator_(Add_Sub|Sub_Add|Mul_Add|FloorDiv_Mod|Mod_FloorDiv)))"
)

# Functions, and a code at n=150 that runs them. The first match counts.
_CODES = {
    r"kernels/(changes.py syndrome_|repetition.py)": "grs r10.4 deletion 3",
    r"kernels/algebra.py times_": "sidon r10.4 deletion 3",
    r"kernels/distance.py is_": "power-sum r9.4 deletion 3",
    r"kernels/vt.py (vt_|_term|_y)": "classical r9.4 deletion 1",
    r"kernels/(repair.py deflate|clean.py (_ways|unrank|rank))": "pattern-free r10.4 edit 3",
    r"kernels/(changes.py (?!searched)|discards.py (?!next_printed))": "power-sum r10.4 edit 3",
    r"kernels/(algebra|clean|decoder|digests|distance|encoder)": "power-sum r10.4 edit 3",
    r"kernels/(lmers|patterns|repair)": "power-sum r10.4 edit 3",
    r"parts/clean.py (?!clean_word|_may_stop)": "power-sum r10.4 edit 3",
    r"parts/rules.py (stretches|needs|heats|patterns|short$)": "power-sum r10.4 edit 3",
    r"code.py (encode|decode|compiled)": "power-sum r10.4 edit 3",
}


def mutations(text: str) -> Iterator[tuple[int, str]]:
    """The number of each line that an operator can change, and what it makes of the line."""
    lines = text.splitlines()
    for name in sorted(filter(_OPERATORS.fullmatch, operator_names())):
        for occurrence in count():
            if (changed := mutate_code(text, get_operator(name)(), occurrence)) is None:
                break
            pairs = enumerate(zip(lines, changed.splitlines(), strict=False))
            if len(different := [(at, new) for at, (old, new) in pairs if old != new]) == 1:
                yield different[0]


def entries(file: str) -> Iterator[tuple[str, str]]:
    """Each change of a file as TOML, after the line that it changes."""
    text = (PACKAGE / file).read_text(encoding="utf-8")
    lines = text.splitlines()
    functions = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.FunctionDef)]
    for at, new in mutations(text):
        inside = [f.name for f in functions if f.lineno <= at < (f.end_lineno or 0)]
        place = f"{file} {inside[0]}" if inside else ""
        code = next((code for key, code in _CODES.items() if re.match(key, place)), None)
        if code is not None and text.count(lines[at]) == 1:
            name, pore, channel, t = code.split()
            yield (
                f"{file}:{at}",
                f'[[change]]\nname = {json.dumps(f"{place}: {new.strip()}")}\nkind = "operator"\n'
                f'code = {{ name = "{name}", pore = "{pore}", channel = "{channel}", t = {t} }}\n'
                f"edits = [{json.dumps([file, lines[at], new])}]\n",
            )


def main() -> None:
    by_line: dict[str, list[str]] = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        if (file := path.relative_to(PACKAGE).as_posix()).startswith(("kernels", "parts", "code.")):
            for line, entry in entries(file):
                by_line.setdefault(line, []).append(entry)
    rng = random.Random(0)
    print("\n".join(rng.choice(by_line[line]) for line in rng.sample(sorted(by_line), DRAWN)))


if __name__ == "__main__":
    main()
