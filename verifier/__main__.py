"""`python -m verifier` is the `porecert` command."""

import sys

from verifier.commands.main import main

if __name__ == "__main__":
    sys.exit(main())
