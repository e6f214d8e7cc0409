"""The ways in which a statement is checked. Several statements share each."""
