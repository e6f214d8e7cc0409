"""The plain definition: two words are confusable if some read lies within t errors of both."""


def lmers(s, word):
    strand = s.left + word + s.right
    return [tuple(strand[i : i + s.ell]) for i in range(len(strand) - s.ell + 1)]


def distance(first, second, substitution):
    """The edit distance, with this price for a substitution."""
    row = list(range(len(second) + 1))
    for i, x in enumerate(first, 1):
        above, row = row, [i]
        for j, y in enumerate(second):
            row.append(min(above[j] + substitution * (x != y), above[j + 1] + 1, row[j] + 1))
    return row[-1]


def confusable(s, word, other):
    """For words of one length. No error touches the first ℓ-mer or the last."""
    substitution = 1 if s.channel == "edit" else 2
    return distance(lmers(s, word)[1:-1], lmers(s, other)[1:-1], substitution) <= 2 * s.t
