"""The compiled encoder and decoder. `Code.encode`, `Code.decode` and the verifier all run these.

Every constant that a kernel reads lives in this folder, because its hash keys the compile cache.
"""
