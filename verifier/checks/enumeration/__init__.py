"""Both claims, checked on every message."""
