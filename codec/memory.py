"""Telling a lack of memory from a fault of the code that met it."""

import errno


def ran_out(error: BaseException | None) -> bool:
    """Whether the error, or one that led to it, is a lack of memory.

    >>> ran_out(MemoryError()), ran_out(OSError(errno.ENOMEM, "")), ran_out(KeyError())
    (True, True, False)
    """
    seen = set()
    while error is not None and id(error) not in seen:
        if isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM:
            return True
        seen.add(id(error))
        error = error.__cause__ or error.__context__
    return False


def not_for_memory(error: BaseException) -> None:
    """Call this before blaming a plug-in for an error: with more memory it might have worked."""
    if ran_out(error):
        raise MemoryError(str(error)) from error
