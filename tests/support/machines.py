"""Machines for the tests, and what all pairs of their words say about them."""

from collections import defaultdict
from itertools import combinations, product

from codec.spec.alphabet import symbols
from verifier import Construction, model


class Drawn:
    """A random table. A `relative` one sees only which of its last symbols the next one equals.

    A `steady` one opens a feature for each change of symbol, so that words tend to stay in step.
    """

    def __init__(self, rng, q):
        size, bans = rng.randint(1, 4), rng.choice([0, 0, 0.1, 0.3])
        self.relative, self.steady = rng.choice([0, 0, 1, 2]), rng.random() < 0.4
        self.start, self.table = (0, "  "), {}
        for key in product(range(size), range(4) if self.relative else symbols(q)):
            numbers = [rng.randint(-2, 3) for _ in range(rng.choice([0, 1, 1, 1, 2, 3]))]
            self.table[key] = None if rng.random() < bans else (rng.randrange(size), *numbers)
        self.labels = [rng.randrange(2) for _ in range(size)] if rng.random() < 0.4 else [0] * size
        self.moduli = rng.choice([(), (), (2,), (7,), (3, 5), (31,), (101, 103), (2**61 - 1,)])
        self.weights = [[rng.randrange(-m, m) for m in self.moduli] for _ in range(100)]
        if self.moduli:
            self.weight = self.weights.__getitem__

    def step(self, state, symbol):
        at, last = state
        seen = sum(2**i * (last[i] == symbol) for i in range(self.relative))
        if (step := self.table[at, seen if self.relative else symbol]) is None:
            return None
        numbers = ((1,) if symbol == last[0] else (0, 1)) if self.steady else step[1:]
        return (step[0], symbol + last[0]), *numbers

    def label(self, state):
        return self.labels[state[0]]


def drawn(rng):
    """A random machine in a random setting, with few enough words to compare them all."""
    q, ell = rng.choice([2, 2, 3, 4]), rng.randint(1, 4)
    left, right = ("".join(rng.choices(symbols(q), k=ell)) for _ in range(2))
    n, channel = rng.randint(1, {2: 7, 3: 4, 4: 3}[q]), rng.choice(["deletion", "edit"])
    where = {"channel": channel, "q": q, "ell": ell, "left": left, "right": right}
    return Construction.of(Drawn(rng, q), **where, t=rng.choice([1, 1, 2]), n=n)


def class_of(machine, strand):
    """The label and the sums, straight from the definition. None if the strand is banned."""
    state, j, moduli = machine.start, 0, getattr(machine, "moduli", ())
    sums = [0] * len(moduli)
    for symbol in strand:
        if (step := machine.step(state, symbol)) is None:
            return None
        state = step[0]
        for i, value in enumerate(step[1:]):
            j += i > 0
            sums = [s + value * machine.weight(j)[m] for m, s in enumerate(sums)]
    label = machine.label(state) if hasattr(machine, "label") else None
    return label, tuple(s % m for s, m in zip(sums, moduli, strict=True))


def classes(code, n):
    """Each code's words, as their ℓ-mers."""
    where, found = code.setting, defaultdict(list)
    for word in map("".join, product(symbols(where.q), repeat=n)):
        if (name := class_of(code.machine, where.left + word + where.right)) is not None:
            found[name].append(model.lmers(where.left + word + where.right, where.ell))
    return list(found.values())


def confusable_pairs(code, n, errors):
    pairs = (pair for words in classes(code, n) for pair in combinations(words, 2))
    return sum(model.confusable(*pair, code.setting.channel, errors) for pair in pairs)


def is_witness(code, witness, n, errors):
    """Two words of one code that give the read, by the independent model."""
    where = code.setting
    strands = [where.left + word + where.right for word in witness["words"]]
    first, second = (class_of(code.machine, strand) for strand in strands)
    sent = (model.lmers(strand, where.ell) for strand in strands)
    return (
        {len(word) for word in witness["words"]} == {n}
        and strands[0] != strands[1]
        and first == second is not None
        and all(model.errors_between(s, witness["read"], where.channel) <= errors for s in sent)
    )


class NoLongRuns:
    """It bans more than `most` equal symbols in a row."""

    start = ""

    def __init__(self, most):
        self.most = most

    def step(self, run, symbol):
        run = run + symbol if run.endswith(symbol) else symbol
        return None if len(run) > self.most else (run,)


class Positions:
    """Σ i·x_i at q=2 and ℓ=1, the checksum of Varshamov and Tenengolts."""

    start = None

    def __init__(self, modulus):
        self.moduli = [modulus]

    def step(self, _, bit):
        return None, 0, bit == "1"

    def weight(self, j):
        return [j - 1]
