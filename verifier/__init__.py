"""Certify or refute codes for the adversarial nanopore channel."""
