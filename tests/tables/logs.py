"""A small import of records, as a page would declare it."""

from yoyu.common.specs import NumberSpec, TextSpec
from yoyu.tables.dates import DATE
from yoyu.tables.meanings import Quantity, guess_meanings
from yoyu.tables.reading import read_table
from yoyu.tables.records import read_records

UNIT = Quantity("unit", TextSpec("Unit", ""), (), ("unit", "machine", "機器"))
HOURS = Quantity("hours", NumberSpec("Hours", "", above=0, most=1e9), (), ("hours",))
STATUS = Quantity("status", TextSpec("Status", ""), (), ("status", "failed"))
QUANTITIES = (UNIT, DATE, HOURS, STATUS)


def table_of(content, **options):
    return read_table(content, "log.csv", records_of=QUANTITIES, **options)


def records_of(content, required=(), **options):
    table = table_of(content, **options)
    return read_records(table, guess_meanings(table, QUANTITIES), required, **options)
