"""The report as one HTML page, with no scripts and nothing to fetch."""

from typing import Any

from codec.fingerprint import source_hash
from verifier.helpers.versions import versions
from verifier.helpers.wording import duration, printable
from verifier.reports import plots, scope, tables, terms
from verifier.reports.brief import brief, caveats, headline, label
from verifier.reports.document import worker_versions
from verifier.reports.exhibit import exhibit
from verifier.reports.suite import SuiteReport
from verifier.results import Report

_FUNCTIONS = (brief, caveats, duration, exhibit, headline, label)


def render_html(result: Report | SuiteReport) -> str:
    """Every value is escaped, and has its control characters spelled out."""
    import jinja2  # only `--out` needs it

    def finalize(value: Any) -> Any:
        return value if hasattr(value, "__html__") else printable(value)

    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        finalize=finalize,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals.update(scope=scope, tables=tables, plots=plots, terms=terms)
    templates.globals.update({f.__name__: f for f in _FUNCTIONS})
    return templates.get_template("page.html.j2").render(
        result=result,
        is_suite=isinstance(result, SuiteReport),
        origin=versions() | {"codec source": source_hash()},
        workers=worker_versions(result),
    )
