"""Proofs by automata: the product of the channel and two copies of a machine is a finite graph."""
