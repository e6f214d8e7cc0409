"""How large an input may be."""

from codec.parameters import MAX_K

MAX_BYTES = 2**30
MAX_LINES = 10_000_000
MAX_RECORDS = 1_000_000
MAX_WORD = 2 * MAX_K
MAX_ENTRY = 40_000_000  # characters of a line or a record, which the longest read fits in
MAX_COLUMNS = 1000
MAX_CELLS = 20_000_000
MAX_DIGITS = 1000
