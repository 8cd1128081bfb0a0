"""Opening a table's file. It stands apart so that calculations can use the reader and open no file."""

from pathlib import Path

from yoyu.common.files import PathLike, read_bytes
from yoyu.tables.raw import RawTable
from yoyu.tables.reading import LIMITS, Limits, read_table


def open_table(path: PathLike, limits: Limits = LIMITS) -> RawTable:
    """The table's source is the file's name alone, since a study stores it and is passed on."""
    return read_table(read_bytes(path, limits.megabytes), Path(path).name, limits)
