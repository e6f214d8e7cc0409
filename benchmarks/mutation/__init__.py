"""The checker, graded on changes to the source of `codec`."""
