"""A period as a live workbook: one more reading of the definitions that the report is made from."""

from sitegen.inputs.folder import PublishedFile
from sitegen.results.periods import PeriodResult


def workbook_file(result: PeriodResult) -> PublishedFile:
    from sitegen.outputs.workbook.writer import workbook_bytes  # XlsxWriter is slow to import

    return PublishedFile("workbook.xlsx", "results", workbook_bytes(result))
