"""Searches for two confusable codewords. They propose, and the channel model judges."""
