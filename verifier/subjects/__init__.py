"""The code under test, seen from outside: built in, a plug-in, or one in a new process."""
