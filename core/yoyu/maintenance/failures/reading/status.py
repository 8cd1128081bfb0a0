"""The words that say whether an item failed."""

import re
import unicodedata

from yoyu.common.i18n import tr
from yoyu.common.numbers import shorten
from yoyu.maintenance.failures.reading.quantities import CENSORED, FAILED
from yoyu.tables.records import Records
from yoyu.tables.values import no_value


def _meaning(words: str, truth: bool) -> dict[str, bool]:
    return dict.fromkeys(words.split(), truth)


# These mean the same under any heading.
_OUTCOMES = _meaning(
    "fail failed fails failure failures broken broke dead died death defect defective fault faulty event "
    "exact observed uncensored notcensored ng 故障 故障あり 故障有 故障した 破損 不具合 不良 異常",
    True,
) | _meaning(
    "s c rc susp suspended suspension suspensions cens censor censored rightcensored right survived survivor "
    "surviving alive running stillrunning working operating operational inservice ok good pass passed "
    "unfailed notfailed nofailure 打切 打切り 打ち切り 中途打切り 中途打ち切り 右側打ち切り 未故障 非故障 "
    "無故障 故障なし 故障無 正常 稼働 稼働中 稼動 稼動中 運転中 使用中 生存",
    False,
)
# These answer the question that the heading asks.
_ANSWERS = _meaning("1 1.0 1,0 yes y true t はい 有 有り あり", True) | _meaning(
    "0 0.0 0,0 no n false いいえ 無 無し なし", False
)
_MARKS = _meaning("○ ◯ 〇 ● ✓ ✔", True) | _meaning("× ✕ ✖ ✗", False)
_ANSWERS |= _MARKS
_LEGEND = re.compile(r"\b1 ?[=:] ?([^\W\d]+)|([^\W\d]+) ?= ?1\b")


def outcome(cell: str) -> bool | None:
    """True for a word that means a failure, and False for one that means none."""
    return _OUTCOMES.get(_squeezed(cell))


def is_known(cell: str) -> bool:
    return _has_failed(cell, FAILED.key, f_is_false=False) is not None


def surely_failed(cell: str, key: str) -> bool | None:
    """None where the cell alone does not settle it."""
    readings = {_has_failed(cell, key, f_is_false=each) for each in (False, True)}
    return readings.pop() if len(readings) == 1 else None


def is_mark(cell: str) -> bool:
    return _squeezed(cell) in _MARKS


def meaning_of_one(heading: str) -> bool | None:
    """What a heading such as `status (1 = censored)` says that 1 means."""
    legend = _LEGEND.search(unicodedata.normalize("NFKC", heading))
    return outcome(legend[1] or legend[2]) if legend else None


def read_failed(records: Records) -> list[bool] | None:
    """Whether each row is a failure, if any column says."""
    columns = [_column(records, key) for key in (FAILED.key, CENSORED.key) if key in records.words]
    for position, says in enumerate(zip(*columns, strict=True) if len(columns) > 1 else ()):
        if says[0] != says[1]:
            problem = tr("a row must be either failed or censored; give each kind a row and a count")
            raise records.error(CENSORED.key, position, problem)
    return columns[0] if columns else None


def mark_notes(records: Records) -> list[str]:
    readings = {
        FAILED.key: tr("○ is read as failed, and × as not failed."),
        CENSORED.key: tr("× is read as failed, and ○ as not failed."),
    }
    return [note for key, note in readings.items() if any(map(is_mark, set(records.words.get(key, ()))))]


def _column(records: Records, key: str) -> list[bool]:
    cells = records.words[key]
    distinct = dict.fromkeys(cells)
    f_is_false = any(_squeezed(cell) == "t" for cell in distinct)
    known = {}
    for cell in distinct:
        if (failed := _has_failed(cell, key, f_is_false=f_is_false)) is None:
            problem = tr(
                "“{text}” does not say whether the item failed; write “failed” or “censored”, or 1 or 0",
                text=shorten(cell),
            )
            raise records.error(key, cells.index(cell), problem if cell else no_value(FAILED))
        known[cell] = failed
    return [known[cell] for cell in cells]


def _has_failed(cell: str, key: str, *, f_is_false: bool) -> bool | None:
    """F is a failure beside S, but false beside T."""
    word = _squeezed(cell)
    if word == "f":
        return key == CENSORED.key if f_is_false else True
    return _ANSWERS[word] == (key == FAILED.key) if word in _ANSWERS else _OUTCOMES.get(word)


def _squeezed(cell: str) -> str:
    return re.sub(r"[\s_']|(?<=\w)-", "", unicodedata.normalize("NFKC", cell).casefold())
