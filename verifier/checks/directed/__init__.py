"""Directed tests: messages and errors that are built to reach every range of a code's parts."""
