"""Format 1 of docs/code-files.md and of docs/orders.md, all but RaptorQ itself."""

import json
from hashlib import sha256

from tests.support.reference.setting import spell
from tests.support.reference.shake import hashed


def fixed_message(j, q, k):
    p, digits = j % 4, []
    for i, byte in enumerate(hashed(f"fingerprint {j}", k)):
        digits.append(digits[i - p] if p > 0 and i >= p and byte >= 32 else byte % q)
    return spell(digits, q)


def fingerprint(encode, q, k):
    """The fingerprint of a code in which each fixed message has a word."""
    words = [encode(fixed_message(j, q, k)) for j in range(4 if k > 10_000 else 32)]
    return sha256("".join(word + "\n" for word in words).encode("ascii")).hexdigest()


def checksum(document):
    rest = {key: value for key, value in document.items() if key != "checksum"}
    text = json.dumps(rest, sort_keys=True, separators=(",", ":"))
    return sha256(text.encode("ascii")).hexdigest()


def ceiling(a, b):
    return -(-a // b)


def layout(size, k):
    """T, Z and K: the bytes of a symbol, the blocks, and the source symbols of each."""
    T = (2 * k - 36) // 8
    S = max(1, ceiling(size, T))
    Z = ceiling(S, 56_403)
    return T, Z, ceiling(S, Z)


def blocks(data, k):
    """The source symbols of each block."""
    T, Z, K = layout(len(data), k)
    padded = data.ljust(Z * K * T, b"\0")
    symbols = [padded[i * T : (i + 1) * T] for i in range(Z * K)]
    return [symbols[block::Z] for block in range(Z)]


def mask(text, b):
    """The page's D."""
    return int.from_bytes(hashed(text, ceiling(b, 8)), "big") % 2**b


def message(file_hash, k, i, symbol):
    T = len(symbol)
    c = 2 * k - 20 - 8 * T
    H = i * 2**c + mask(f"order tag {file_hash} {i}", c)
    B = int.from_bytes(symbol, "big") ^ mask(f"order symbol {H}", 8 * T)
    M = (H ^ mask(f"order header {B.to_bytes(T, 'big').hex()}", 20 + c)) * 2 ** (8 * T) + B
    return spell([M // 4**place % 4 for place in reversed(range(k))], 4)


def messages(data, k, strands, encoding_symbols):
    """The message of each strand, where `encoding_symbols[block][ID]` is RaptorQ's symbol."""
    file_hash, Z = sha256(data).hexdigest(), len(encoding_symbols)
    return [message(file_hash, k, i, encoding_symbols[i % Z][i // Z]) for i in range(strands)]
