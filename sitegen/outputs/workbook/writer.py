"""Puts the sheets together as one file, whose bytes depend on the results alone."""

from datetime import datetime, time

from sitegen.garbage import uncollected
from sitegen.outputs.workbook import defaults, readings
from sitegen.outputs.workbook.cells import Sheet, Styles
from sitegen.outputs.workbook.layout import SUMMARY, lay_out
from sitegen.outputs.workbook.model import Book
from sitegen.outputs.workbook.sheets import write_defaults, write_page, write_readings
from sitegen.outputs.workbook.summary import write_summary
from sitegen.outputs.workbook.worksheet import QuickWorkbook, QuickWorksheet
from sitegen.results.periods import PeriodResult

A4 = 9


@uncollected()  # or it would walk all the results again and again, while cells are made
def workbook_bytes(result: PeriodResult) -> bytes:
    book = Book(result)
    inputs, *pages = lay_out(book)
    workbook = QuickWorkbook()
    about = result.project.settings.about
    created = datetime.combine(result.period.span.last, time())
    workbook.set_properties({"title": about.title, "author": about.proponent, "created": created})
    styles = Styles(workbook)

    def sheet(name: str) -> Sheet:
        worksheet = workbook.add_worksheet(name, QuickWorksheet)
        worksheet.set_landscape()
        worksheet.set_paper(A4)
        worksheet.fit_to_pages(1, 0)
        return Sheet(worksheet, styles)

    write_summary(sheet(SUMMARY), book, [inputs, *pages])
    write_page(sheet(inputs.name), inputs)
    if book.defaults.lines:
        write_defaults(sheet(defaults.SHEET), book.defaults.lines)
    for page in pages:
        write_page(sheet(page.name), page)
    if book.readings.lines:
        write_readings(sheet(readings.SHEET), book.readings.lines)
    return workbook.packed()
