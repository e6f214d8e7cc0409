"""Write golden.json from the reference encoder: `python -m tests.codec.make_golden`.

The formats are fixed, so a run may add cases but must change no word.
"""

import json
import random
from pathlib import Path

from tests.support.reference import encoder
from tests.support.reference.messages import messages

GOLDEN = Path(__file__).with_name("golden.json")


def case(code, channel, q, ell, t, k, **more):
    return {"code": code, "channel": channel, "q": q, "ell": ell, "t": t, "k": k, **more}


def at_pore(code, channel, pore, t, **more):
    return {"code": code, "channel": channel, "pore": pore, "t": t, "k": 150, **more}


RUNS = {"left": "A" * 10, "right": "A" * 10}
REPEATS = {"left": "GGACACACACAC", "right": "CACCACCACCTT"}
MIAN_CHOWLA = [1, 2, 4, 8, 13, 21, 31, 45, 66, 81, 97, 123, 148, 182, 204, 252, 290]

CLASSICAL_TAILS = [
    *(
        case(code, *setting)
        for code in ("grs", "sidon", "sidon-printed", "classical")
        for setting in [
            ("deletion", 2, 7, 3, 24),
            ("deletion", 4, 6, 1, 30),
            ("deletion", 3, 6, 2, 20),
            ("edit", 2, 5, 1, 24),
            ("edit", 4, 10, 2, 24),
        ]
    ),
    case("doubled", "edit", 2, 5, 1, 24),
    case("doubled", "edit", 4, 10, 2, 24),
    case("doubled", "edit", 5, 6, 1, 20),
    case("grs", "deletion", 4, 9, 3, 24, **REPEATS),
    case("sidon", "deletion", 4, 9, 3, 24, **RUNS),
    case("sidon", "deletion", 4, 10, 4, 24, **REPEATS),
    case("sidon", "deletion", 4, 6, 1, 20, tail="repetition"),
    case("sidon", "deletion", 2, 5, 1, 24, tail="vt"),
    case("sidon", "deletion", 4, 6, 2, 20, tail="compressed"),
    case("grs", "edit", 2, 5, 1, 12, tail="compressed"),
    case("classical", "deletion", 5, 4, 1, 23, tail="vt"),
    case("classical", "deletion", 3, 4, 2, 1, tail="compressed"),
    case("classical", "edit", 3, 4, 1, 8, tail="compressed"),
    case("power-sum", "deletion", 4, 6, 3, 30, tail="repetition"),
    case("power-sum", "edit", 2, 5, 1, 30, tail="vt"),
    case("power-sum", "deletion", 3, 4, 1, 30, tail="compressed"),
    case("power-sum", "deletion", 2, 6, 3, 30),  # has no clean tail
]
USER_WEIGHTS = [
    case("sidon", "deletion", 4, 5, 2, 14, weights=MIAN_CHOWLA, modulus=581),
    case("sidon", "edit", 2, 5, 1, 12, weights=list(range(15, 0, -1))),
    case("sidon-printed", "deletion", 2, 5, 2, 14, weights=MIAN_CHOWLA, modulus=600),
    case("doubled", "edit", 3, 5, 1, 14, weights=MIAN_CHOWLA, modulus=581),
]
POWER_SUM = [
    at_pore("power-sum", "deletion", "r9.4", 1, separator=1),
    at_pore("power-sum", "deletion", "r9.4", 3, separator=2),
    at_pore("power-sum", "deletion", "r10.4", 2, separator=1),
    at_pore("power-sum", "deletion", "r10.4", 4, separator=2),
    at_pore("power-sum", "edit", "r9.4", 2, separator=1),
    at_pore("power-sum", "edit", "r10.4", 3, separator=1),
    case("power-sum", "deletion", 4, 6, 3, 30, **RUNS, separator=2),
    case("power-sum", "edit", 4, 9, 3, 30, **REPEATS, separator=1),
    case("power-sum", "deletion", 2, 8, 2, 40, separator=2),
    case("power-sum", "edit", 2, 9, 2, 40, separator=2),
    case("power-sum", "deletion", 7, 6, 3, 30, separator=2),
]
PLAIN_PATTERN_FREE = [
    at_pore("pattern-free", "deletion", "r9.4", 3),
    at_pore("pattern-free", "deletion", "r9.4", 5),
    at_pore("pattern-free", "deletion", "r10.4", 4),
    at_pore("pattern-free", "edit", "r9.4", 2),
    at_pore("pattern-free", "edit", "r10.4", 3),
    case("pattern-free", "deletion", 4, 6, 3, 30, **RUNS),
    case("pattern-free", "edit", 4, 6, 2, 30, **REPEATS),
    case("pattern-free", "deletion", 2, 7, 3, 60),
    case("pattern-free", "edit", 2, 7, 2, 60),
    case("pattern-free", "deletion", 3, 4, 2, 40),
]
RELATIVE_PATTERN_FREE = [
    at_pore("pattern-free", "deletion", "r10.4", 6, separator=1),
    case("pattern-free", "deletion", 16, 6, 3, 30, separator=1),
    case("pattern-free", "edit", 36, 7, 2, 30, separator=1),
]
UNCODED = [
    case("uncoded", "deletion", 2, 4, 1, 12),
    case("uncoded", "edit", 4, 6, 1, 12),
    case("uncoded", "deletion", 12, 4, 1, 12),
]
SCREENED = [
    at_pore("screened", "edit", "r10.4", 4, checks=0),
    at_pore("screened", "edit", "r9.4", 3),
    at_pore("screened", "deletion", "r10.4", 12),
    at_pore("screened", "edit", "r9.4", 2, kit="ligation"),
    at_pore("screened", "edit", "r9.4", 3, max_run=3, gc="45-55", avoid="GGTCTC"),
    case("screened", "edit", 4, 6, 3, 30, kit="ligation", max_run=2),  # the kit changes a word
    case("screened", "edit", 4, 9, 5, 30, max_run=2),
    case("screened", "deletion", 4, 6, 3, 40, avoid="GAATTC,RGCNY"),
    case("screened", "deletion", 4, 6, 2, 16, gc="50-50", checks=1),
    case("screened", "deletion", 4, 6, 4, 30, **RUNS),
    case("screened", "edit", 4, 6, 3, 30, **REPEATS),
    case("screened", "edit", 2, 8, 3, 30),
    case("screened", "deletion", 2, 6, 4, 24, checks=0),
    case("screened", "deletion", 3, 5, 4, 20, checks=2),
    case("screened", "edit", 6, 5, 2, 12),
]
SMALL_WITH_RIVALS = [
    case("screened", "edit", 4, 5, 3, 20, checks=0),
    case("screened", "edit", 4, 4, 4, 12),
    case("screened", "edit", 4, 6, 4, 15, checks=0),  # in these two a rival alone rejects a salt
    case("screened", "deletion", 4, 5, 5, 9, checks=0),
    case("screened", "edit", 4, 6, 4, 20, **REPEATS),
    case("screened", "deletion", 4, 4, 4, 16, checks=0),
    case("screened", "deletion", 4, 5, 6, 20, **RUNS),
    case("screened", "edit", 2, 7, 5, 16),
    case("screened", "deletion", 3, 5, 5, 16),
    case("screened", "edit", 6, 3, 3, 8, checks=0),
]
# Seconds each, so the tests compare these with the product but do not write them again.
LONG_WITH_RIVALS = [
    at_pore("screened", "edit", "r10.4", 9, k=134),
    at_pore("screened", "edit", "r9.4", 6, k=129),
    at_pore("screened", "deletion", "r9.4", 8),
]
CASES = [
    *CLASSICAL_TAILS,
    *USER_WEIGHTS,
    *POWER_SUM,
    *PLAIN_PATTERN_FREE,
    *RELATIVE_PATTERN_FREE,
    *UNCODED,
    *SCREENED,
    *SMALL_WITH_RIVALS,
    *LONG_WITH_RIVALS,
]


def entry(parameters):
    """One case: its parameters on a line, then each message above its word."""
    heading, encode = json.dumps(parameters), encoder(**parameters)
    chosen = messages(random.Random(heading), parameters.get("q", 4), parameters["k"])
    words = ",\n".join(f'  "{message}":\n  "{encode(message)}"' for message in chosen)
    return f'{{"parameters": {heading}, "words": {{\n{words}}}}}'


def golden_text(cases=CASES):
    return "[\n" + ",\n".join(map(entry, cases)) + "\n]\n"


if __name__ == "__main__":
    GOLDEN.write_text(golden_text())
