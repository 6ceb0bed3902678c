from ..options import DEFAULT_TOLERANCE, AsJson, BridgeFile, Lang, Only, Report, Tolerance
from ..output import deliver


def command(
    file: BridgeFile,
    as_json: AsJson = False,
    tolerance: Tolerance = DEFAULT_TOLERANCE,
    only: Only = None,
    report: Report = None,
    lang: Lang = "en",
) -> None:
    """Split each discrepancy into its causes."""
    from ...comparisons import explain
    from ...reports.terminal import print_explanations

    result = explain(file, tolerance=tolerance, methods=only)
    deliver(result, [file], as_json=as_json, report=report, lang=lang, show=print_explanations)
