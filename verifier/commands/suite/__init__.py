"""Suites: a TOML file of named tasks, each with the verdict that is expected of it."""
