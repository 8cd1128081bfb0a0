"""Seeded damage to files and to the values of studies."""

import copy
import io
import re
import zipfile

from tests.tables.workbooks import archive

_PIECES = (
    *(b"", b" ", b"\n", b"\r", b"\t", b",", b";", b'"', b"'", b"-", b".", b"/", b":", b"(", b")", b"%", b"="),
    *(b"<", b">", b"&", b"{", b"}", b"[", b"]", b"\\", b"\0", b"\xff", b"\x81", b"\xef\xbb\xbf"),
    *(
        b"0",
        b"-1",
        b"1e308",
        b"1e-320",
        b"1e-300",
        b"1e999",
        b"nan",
        b"inf",
        b"9" * 30,
        b"9" * 5000,
        b"#REF!",
        b"null",
    ),
    *(b"0000-00-00", b"9999-12-31", b"24:00", b"+99:99"),
    *(text.encode() for text in ("²", "①", "１２", "٣", "½", "令和", "年", "\u2028")),
)
_NUMBERS = (
    0,
    -1,
    1,
    2,
    0.5,
    1e-9,
    1e-30,
    1e-100,
    1e-300,
    5e-324,
    1 - 1e-16,
    100,
    1e6,
    1e9,
    1e12,
    1e100,
    1e308,
)
_OTHERS = (None, True, "", " ", "x", "rest", "1/0", "exp(1000)", "\ud800", [], {}, [[]], [{}], float("nan"))
_WORD = re.compile(rb"[\w.:-]+")


def damaged_bytes(data, chance):
    for _ in range(chance.choice((1, 1, 2, 4))):
        start = chance.randrange(len(data) + 1)
        end, kind = start + chance.choice((0, 1, 1, 3, 20)), chance.randrange(10)
        if kind < 5 and (words := list(_WORD.finditer(data))):
            start, end = chance.choice(words).span()
        if kind == 9:
            data = data[:start] + chance.choice((b"", data[chance.randrange(len(data) + 1) :]))
        else:
            data = data[:start] + (chance.randbytes(2) if kind == 8 else chance.choice(_PIECES)) + data[end:]
    return data


def damaged_workbook(data, chance):
    """Inside one part, where the archive's checksums do not catch it."""
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        parts = {name: packed.read(name) for name in packed.namelist()}
    name = chance.choice([*parts, *["xl/worksheets/sheet1.xml"] * 10])
    return archive(parts | {name: damaged_bytes(parts[name], chance)})


def damaged_values(section, chance):
    """A walk from the top picks each place, so that a long list does not draw all the damage."""
    section = copy.deepcopy(section)
    for _ in range(chance.choice((1, 1, 2, 3))):
        holder = section
        while holder:
            key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not (isinstance(holder[key], dict | list) and holder[key] and chance.random() < 0.9):
                _damage(holder, key, chance)
                break
            holder = holder[key]
    return section


def _damage(holder, key, chance):
    value, kind = holder[key], chance.randrange(10)
    if kind == 0:
        del holder[key]
    elif kind > 1 and isinstance(value, list):
        holder[key] = chance.choice((value[:1], value[::-1], value + value[:1], []))
    elif kind > 1 and isinstance(value, int | float):
        holder[key] = chance.choice(
            (chance.choice(_NUMBERS), value * chance.choice((-1, 1e-3, 0.1, 10, 1e3)))
        )
    elif kind > 1 and isinstance(value, str):
        holder[key] = damaged_bytes(value.encode(errors="replace"), chance).decode(errors="replace")
    else:
        holder[key] = copy.deepcopy(chance.choice(_OTHERS + _NUMBERS))
