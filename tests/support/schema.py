"""The shipped schema of a report, checked once for itself and then used for each report."""

from jsonschema import Draft202012Validator

from verifier.reports import schema

Draft202012Validator.check_schema(schema())
validate = Draft202012Validator(schema()).validate
