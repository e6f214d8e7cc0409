"""Decoding what a sequencer gives: finding the words in a read, and using several reads together.

No proof rests on this folder. It proposes a word, and `Code.decode` or `Code.encode` confirms it.
"""
