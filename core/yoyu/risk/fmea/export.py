"""The FMEA as the content of a spreadsheet's file."""

from yoyu.common.i18n import mark
from yoyu.common.table import delimited
from yoyu.risk.fmea.sheet import sheet_table
from yoyu.risk.inputs import Risk

FORMATS = {".xlsx": mark("Excel workbook"), ".csv": mark("CSV"), ".tsv": mark("Tab-separated text")}


def sheet_file(risk: Risk, suffix: str) -> bytes:
    """`suffix` is one of `FORMATS`."""
    table = sheet_table(risk)
    if suffix == ".xlsx":
        from yoyu.tables.workbooks.writing import to_workbook

        return to_workbook(table)
    if suffix == ".csv":
        return table.to_csv()
    headings = [column.file_heading for column in table.columns]
    return delimited([headings, *table.rows], "\t").encode("utf-8-sig")
