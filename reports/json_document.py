"""A result as one JSON document."""

import json
from dataclasses import asdict
from typing import Any

from ..comparisons.comparison import Comparison
from ..comparisons.explanation import Explanation
from ..comparisons.result import MethodRecord, Result

JSON_FORMAT = 1


def to_json(result: Result) -> str:
    """The document that `--json` prints. Each table is a field of its own: a list of rows."""
    document = {
        "format": JSON_FORMAT,
        "name": result.name,
        "passed": result.passed,
        "comparisons": [_comparison(each) for each in result.comparisons],
        "explanations": [_explanation(each) for each in result.explanations],
        "failures": result.failures,
        "findings": result.findings,
        "notes": result.notes,
        "methods": [_method(each) for each in result.methods],
        "models": [asdict(each) for each in result.models],
    }
    tables = {table.key: table.records() for table in result.tables}
    return json.dumps(document | tables, indent=1, allow_nan=False)


def _comparison(comparison: Comparison) -> dict[str, Any]:
    fields = vars(comparison) | {"least_margin": comparison.least_margin}
    return {key: value for key, value in fields.items() if key not in ("title", "decimals")}


def _explanation(explanation: Explanation) -> dict[str, Any]:
    return {key: value for key, value in vars(explanation).items() if key != "waterfall"}


def _method(method: MethodRecord) -> dict[str, Any]:
    assumptions = [{"statement": statement, "met": met} for statement, met in method.assumptions]
    return vars(method) | {"assumptions": assumptions}
