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
CASES = [
    *CLASSICAL_TAILS,
    *USER_WEIGHTS,
    *POWER_SUM,
    *PLAIN_PATTERN_FREE,
    *RELATIVE_PATTERN_FREE,
    *UNCODED,
]


def entry(parameters):
    """One case: its parameters on a line, then each message above its word."""
    heading, encode = json.dumps(parameters), encoder(**parameters)
    chosen = messages(random.Random(heading), parameters.get("q", 4), parameters["k"])
    words = ",\n".join(f'  "{message}":\n  "{encode(message)}"' for message in chosen)
    return f'{{"parameters": {heading}, "words": {{\n{words}}}}}'


def golden_text():
    return "[\n" + ",\n".join(map(entry, CASES)) + "\n]\n"


if __name__ == "__main__":
    GOLDEN.write_text(golden_text())
