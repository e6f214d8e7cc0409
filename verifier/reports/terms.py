"""The terms of the evidence, which the page explains under each passage that uses them.

docs/glossary.md has the same sentences.
"""

import re
from typing import NamedTuple


class Term(NamedTuple):
    """`pattern` finds the term's forms in a text."""

    name: str
    pattern: str
    meaning: str


TERMS = (
    Term(
        "automata",
        r"automat(a|on)|machine",
        "Finite machines that read a strand one symbol at a time. A proof by automata searches "
        "every pair of strands at once, as paths in a graph.",
    ),
    Term(
        "ban",
        r"ban(ned)?",
        "The rule that no word contains a periodic run long enough for errors to lengthen or "
        "shorten it unseen.",
    ),
    Term(
        "burst",
        r"bursts?",
        "Errors at adjacent ℓ-mers. Between two strands, a place where their ℓ-mers differ.",
    ),
    Term(
        "check pattern",
        r"check patterns?|patterns' onsets|count of patterns",
        "A periodic run that is long enough for errors to change its length, so that a code must "
        "record that length.",
    ),
    Term(
        "completion",
        r"completions?|ψ",
        "The string that a read's ℓ-mers give when joined at their longest overlaps. The paper "
        "writes it ψ.",
    ),
    Term(
        "confusable",
        r"confus(able|e|ed)",
        "Two words are confusable if the allowed errors can give both the same read.",
    ),
    Term(
        "confusable neighbour",
        r"confusable neighbours?|for neighbours|rival",
        "Another word that is confusable with a given one. Fixed names call it a rival.",
    ),
    Term(
        "digest",
        r"digests?",
        "The checksums that a code computes from the check patterns of a message.",
    ),
    Term(
        "directed tests",
        r"directed tests",
        "Hard messages and errors, chosen by rule to drive each counter of the encoder and the "
        "decoder through its range. They can refute, and do not prove.",
    ),
    Term(
        "enumerated",
        r"enumerat(ed|ion)",
        "Checked by trying every case at the stated size.",
    ),
    Term(
        "head and tail",
        r"heads?|tails?",
        "The head is the left adapter and the message. The tail follows it, and holds the digest.",
    ),
    Term(
        "independent model",
        r"independent model",
        "A plain second implementation of the channel, which shares no code with the checks and "
        "confirms each counterexample.",
    ),
    Term(
        "kernel",
        r"kernels?",
        "The fast, compiled implementation of an encoder or a decoder.",
    ),
    Term(
        "least local period",
        r"local period",
        "At a position, the least period of a long enough periodic run that ends there.",
    ),
    Term(
        "obligation",
        r"obligations?",
        "One finite step of a proof, which a solver or an enumeration settles.",
    ),
    Term(
        "onset",
        r"onsets?",
        "The position at which a periodic run becomes long enough to be a check pattern.",
    ),
    Term(
        "payload",
        r"payloads?",
        "The number that a tail stores: the digest, or in some codes the message itself.",
    ),
    Term(
        "periodic run",
        r"periodic runs?",
        "A substring that repeats a short unit, as ACACACA does with period 2.",
    ),
    Term(
        "ranking",
        r"ranking",
        "The numbering of all allowed strings, by which an encoder turns a number into a string.",
    ),
    Term(
        "reduction",
        r"reductions?",
        "An argument that lets an enumeration decode one read for a whole class of reads.",
    ),
    Term(
        "regime",
        r"regimes?",
        "The values of ℓ and t for which a code or a statement is claimed to hold.",
    ),
    Term(
        "salt",
        r"salts?",
        "The number of one candidate word for a message. The code screened tries the salts in "
        "turn, until a candidate passes the screen.",
    ),
    Term(
        "screen",
        r"screen",
        "The tests that a candidate word of screened must pass: the ban, a linear checksum, your "
        "limits, and having no confusable neighbour.",
    ),
    Term(
        "separator",
        r"separators?",
        "A few symbols between head and tail, chosen so that no long periodic run crosses them.",
    ),
    Term(
        "specification",
        r"specification",
        "A code's definition in plain Python. The proofs are about it, and each answer of a "
        "kernel is checked against it.",
    ),
    Term(
        "tandem change",
        r"tandem|pumps?",
        "A tandem duplication or deletion: a periodic run gains or loses one period, as from ACAC "
        "to ACACAC. Fixed names call it a pump.",
    ),
    Term(
        "witness",
        r"witness(es)?",
        "A counterexample, such as two words and the read that both can give.",
    ),
    Term("z3", r"z3|cvc5", "An SMT solver, which proves logical formulas. cvc5 is another."),
)


def used_in(text: str) -> list[Term]:
    """The terms that a text uses.

    >>> [term.name for term in used_in("Each salt's candidate was screened.")]
    ['salt']
    """
    return [term for term in TERMS if re.search(rf"\b({term.pattern})\b", text, re.IGNORECASE)]
