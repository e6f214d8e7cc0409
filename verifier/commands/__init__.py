"""The `porecert` command line."""
