"""Compiled loops around the shipped encoder and decoder."""
