"""The specification: what each code means, and the checks of the implementation's answers.

The proofs rest on this folder and on `verifier/proof`. Nothing here keeps state between calls.
"""
