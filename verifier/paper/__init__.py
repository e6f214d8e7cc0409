"""Checks of Xie and Chen, "First-order optimal codes for an adversarial nanopore channel"."""
