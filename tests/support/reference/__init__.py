"""A second encoder for every code, in plain Python, that follows docs/codes.md.

It imports nothing from `codec` or `verifier`, and prefers the literal reading to the fast one.
"""

from tests.support.reference.codes import encoder

__all__ = ["encoder"]
