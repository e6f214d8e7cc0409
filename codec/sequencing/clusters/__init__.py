"""Decoding the reads of one strand together, which goes beyond a code's certificate."""
