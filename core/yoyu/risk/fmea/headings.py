"""What the columns of other people's FMEA sheets are called, in English and Japanese."""

import re
import unicodedata
from collections.abc import Sequence

from yoyu.common.specs import NumberSpec
from yoyu.risk.inputs import FailureMode
from yoyu.tables.meanings import Meaning, Meanings, Quantity, meaning_of, named_quantity
from yoyu.tables.numerals import is_missing, numeral
from yoyu.tables.raw import RawTable
from yoyu.tables.units import RATE as RATE_UNITS
from yoyu.tables.units import Unit

_OTHER = ("rpn", "priority", "criticality", "date", "owner", "危険", "優先", "致命", "期限", "担当")
_COUNTER = ("no", "id", "番号")


def _column(key: str, names: str, unlike: tuple[str, ...] = (), units: tuple[Unit, ...] = ()) -> Quantity:
    return Quantity(key, FailureMode.specs()[key], units, tuple(names.split(", ")), (*_OTHER, *unlike))


FUNCTION = _column(
    "function",
    "function, subfunction, main function, mission, system, subsystem, item, component, equipment, part, "
    "process, 機能, 使命, システム, 品目, 部品, 構成品, 装置, 機器, 設備, 工程, アイテム",
    (*_COUNTER, "number", "effect", "failure", "malfunction", "control", "影響", "阻害", "故障", "管理"),
)
MODE = _column(
    "name",
    "potential failure mode, failure modes, failure mode, failure, fault, malfunction, mode, "
    "故障モード, 異常モード, 不良モード, 故障内容, 故障, 不具合",
    (*_COUNTER, "cause", "effect", "rate", "detection", "ratio", "原因", "影響", "率", "検出", "検知"),
)
CAUSE = _column("cause", "cause, mechanism, 原因, 要因, メカニズム")
EFFECT = _column("effect", "effect, consequence, impact, 影響, 阻害された機能", ("severity", "厳し"))
DETECTION = _column(
    "detection", "detection, detected, current control, 検知, 検出, 検知方法, 検出方法, 発見方法"
)
CORRECTION = _column("correction", "correction, corrective, repair, recovery, remedy, 修正, 是正, 処置, 復旧")
COUNTERMEASURE = _column(
    "countermeasure",
    "countermeasure, mitigation, prevention, preventive, action, recommend, safeguard, 対策, 予防",
)
SEVERITY = _column(
    "severity_score", "severity, sev, 厳しさ, 厳しさ度, 影響度, 重大度, 重大性, 重要度, 深刻度"
)
OCCURRENCE = _column(
    "occurrence_score", "occurrence, occurence, likelihood, probability, occ, occur, 発生頻度, 発生度, 頻度"
)
DETECTABILITY = _column(
    "detection_score",
    "detection score, detection rating, detection ranking, detectability, det, "
    "検出度, 検知度, 検出難易度, 検知難易度, 検出性, 検出可能性",
)
RATE = _column("rate_per_h", "failure rate, rate, frequency, lambda, λ, 故障率, 発生率", units=RATE_UNITS)
EVENT_TREE = _column("event_tree", "event tree, イベントツリー")
QUANTITIES = (
    FUNCTION, MODE, CAUSE, EFFECT, DETECTION, CORRECTION, COUNTERMEASURE,
    SEVERITY, OCCURRENCE, DETECTABILITY, RATE, EVENT_TREE,
)  # fmt: skip
# A lone letter names a score only where the heading says nothing else, or `Cause(s)` would be a severity.
_LETTERS = tuple(
    Quantity(score.key, score.spec, (), (letter,))
    for score, letter in ((SEVERITY, "s"), (OCCURRENCE, "o"), (DETECTABILITY, "d"))
)
HEADER_NAMES = (*QUANTITIES, *_LETTERS)
_BY_KEY = {quantity.key: quantity for quantity in QUANTITIES}
_SCORE_OF = {DETECTION: DETECTABILITY, EFFECT: SEVERITY}
_PER_MILLION_HOURS = re.compile(r"(10\^?[-−]?6|1e-?0?6|million|100万)\W*(per )?(h|時間)")
_MULTIPLE = re.compile(r"10|\de|million|thousand|万")
_LEVELS = [
    re.compile(words, re.IGNORECASE)
    for words in ("mission|使命", "main|主機能|目的機能", "sub.?function|下位機能")
]
_OWN_HEADERS = [
    re.compile(
        r"No\.,Mission,Main function(,Sub-function( \d)?)+,Failure mode,Cause,Effect,Detection,Correction,"
        r"Countermeasure,Rate \(1/h\),Event tree,Severity,Occurrence,Detection score,RPN"
    ),
    re.compile(
        r"No\.,使命,主機能(,下位機能( \d)?)+,故障モード,原因,影響,検知方法,修正方法,"
        r"対策,発生率 \(1/h\),イベントツリー,厳しさ,発生頻度,検出度,RPN"
    ),
]
_SAMPLE_ROWS = 200


def guess_columns(table: RawTable) -> Meanings:
    """By the headings and what stands under them or, without any, in the order of Yoyu's own table."""
    if not table.has_header:
        order = QUANTITIES[:7] if len(table.headings) > 1 else (MODE,)
        return tuple(
            Meaning(order[at], None) if at < len(order) else None for at in range(len(table.headings))
        )
    meanings: list[Meaning | None] = []
    for column in range(len(table.headings)):
        quantity = _quantity(table, column)
        taken = any(meaning and meaning.quantity is quantity for meaning in meanings)
        if quantity is None or (taken and isinstance(quantity.spec, NumberSpec)):
            meanings.append(None)  # Scores that come again are those after the countermeasure.
        else:
            meanings.append(_rate(table, column) if quantity is RATE else Meaning(quantity, None))
    return tuple(meanings)


def from_the_top(table: RawTable, columns: Sequence[int]) -> list[int]:
    """Columns of functions go from left to right, unless every heading says which level it is."""
    levels = {
        column: next(
            (level for level, words in enumerate(_LEVELS) if words.match(table.headings[column])), -1
        )
        for column in columns
    }
    return list(columns) if -1 in levels.values() else sorted(columns, key=levels.__getitem__)


def is_own_sheet(table: RawTable) -> bool:
    """In a sheet that Yoyu wrote, in whichever language, every cell means just what it says."""
    return any(header.fullmatch(",".join(table.headings)) for header in _OWN_HEADERS)


def _quantity(table: RawTable, column: int) -> Quantity | None:
    heading = table.headings[column]
    cells = [row.cells[column] for row in table.rows[:_SAMPLE_ROWS] if not is_missing(row.cells[column])]
    numeric = 2 * sum(numeral(cell) is not None for cell in cells) > len(cells)
    found = named_quantity(heading, QUANTITIES)
    if (numeric or found is None) and (letter := _letter(heading)):
        return letter
    if found in (OCCURRENCE, RATE) and _names_rate_unit(table, column):
        return RATE
    if numeric and found in _SCORE_OF and not is_own_sheet(table):
        return _SCORE_OF[found]
    if found is RATE and "frequency" in heading.casefold() and all(cell.isdecimal() for cell in cells):
        return OCCURRENCE
    return found


def _letter(heading: str) -> Quantity | None:
    """As in `D`, `Detection (D)` or `評価 D`."""
    found = re.search(r"(?:^|[\s(])([SOD])\)?$", unicodedata.normalize("NFKC", heading))
    return _BY_KEY[_LETTERS["SOD".index(found[1])].key] if found else None


def _names_rate_unit(table: RawTable, column: int) -> bool:
    meaning = _rate(table, column)
    return meaning.unit is not None and not meaning.unit_assumed


def _rate(table: RawTable, column: int) -> Meaning:
    """`per 1000 h` must not pass for `per h`."""
    heading = unicodedata.normalize("NFKC", table.headings[column]).casefold()
    if _PER_MILLION_HOURS.search(heading):
        return Meaning(RATE, next(unit for unit in RATE_UNITS if unit.scale == 1e-6))
    return Meaning(RATE, None) if _MULTIPLE.search(heading) else meaning_of(table, column, RATE)
