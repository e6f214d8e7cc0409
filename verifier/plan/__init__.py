"""`plan`: choosing a code."""
