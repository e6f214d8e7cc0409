"""A report or a suite's report, for the terminal and as JSON, HTML and JUnit XML."""

from verifier.reports.document import render_json, schema
from verifier.reports.folder import write_folder
from verifier.reports.junit import render_junit
from verifier.reports.page import render_html
from verifier.reports.terminal import render_terminal

__all__ = [
    "render_html",
    "render_json",
    "render_junit",
    "render_terminal",
    "schema",
    "write_folder",
]
