"""Choosing the parts of a code. The proofs check the parts, and trust nothing here."""
