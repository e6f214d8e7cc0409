"""Reads that the channel can give: making them, and judging those that a report shows."""
