"""The `porecert` program. It stands outside the packages, whose import may be what fails."""

import os
import sys


def main(argv: list[str] | None = None) -> int:
    """Python would end a failed import with 1, which here means "refuted"."""
    try:
        from verifier.commands.main import main as run
    except KeyboardInterrupt:
        return 130
    except BaseException as error:
        try:
            reason = "memory is short, or the installation is damaged"
            print(f"porecert: it cannot start, as {reason}: {error!r}", file=sys.stderr, flush=True)
        finally:
            os._exit(4)
    return run(argv)
