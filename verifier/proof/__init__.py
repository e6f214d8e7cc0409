"""The proofs at any length, from finite obligations. docs/certificates.md joins them.

They rest on this folder and on `codec/spec`. Nothing here keeps state between calls.
"""
