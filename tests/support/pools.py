"""Small pools of the kinds that trouble an index, with close pairs among their words."""

from codec.spec.alphabet import symbols


def _random(rng, letters, n):
    return "".join(rng.choices(letters, k=n))


def _periodic(rng, letters, n):
    text = ""
    while len(text) < n:
        text += (_random(rng, letters, rng.choice([1, 1, 2, 3])) * n)[: rng.randint(1, 12)]
    return text[:n]


def _near(rng, letters, word, same_length):
    """A few symbols are repeated, dropped or changed, which in a stretch is a pump."""
    for _ in range(rng.randint(1, 3)):
        at, size, other = rng.randint(0, len(word)), rng.randint(1, 3), rng.randint(0, len(word))
        longer = word[: at + size] + word[at:]
        gained = len(longer) - len(word)
        moved = longer[:other] + longer[other + gained :]
        changed = word[:at] + _random(rng, letters, len(word[at : at + 1])) + word[at + 1 :]
        others = [] if same_length else [longer, word[:at] + word[at + size :]]
        word = rng.choice([moved, moved, changed, *others])
    return word


def pool(rng, q, *, periodic, flanks, mixed, size=24):
    """Distinct words, about half of them made from another."""
    letters, n, draw = symbols(q), rng.choice([3, 10, 24, 60]), _periodic if periodic else _random
    ends = [(draw(rng, letters, 9), letters[0] * 7) for _ in range(2)] if flanks else [("", "")]
    words = []
    for _ in range(size):
        if words and rng.random() < 0.5:
            words.append(_near(rng, letters, rng.choice(words), not mixed))
        else:
            body = draw(rng, letters, max(0, n + mixed * rng.choice([0, 1, -1, 4, -7])))
            words.append(body.join(rng.choice(ends)))
    shared = rng.choice([ends[0], ("", "")])
    return [word.join(shared) for word in dict.fromkeys(words)]
