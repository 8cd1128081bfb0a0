"""Where a column's heading breaks. Japanese may break anywhere, but reads badly if it does."""

import re

from yoyu_desktop.shell.report.prose import lines_of

HEADING_LINES = 3
KATAKANA_WORD = re.compile("[ァ-ヺー]+")
_PHRASE_END = r"(?<=[：・、）])|(?<=: )|(?<= )(?=\()|(?=[（「])"
_WORD_END = (  # After a space, or where the script changes other than for a particle.
    r"(?<=\D )|(?<=[ァ-ヺー])(?=[ぁ-ん一-龠])(?![のをがはにとで])"
    r"|(?<=[ぁ-ん一-龠])(?=[ァ-ヺ])|(?<=[ぁ-ん])(?=[一-龠])"
)
_BREAKS = [re.compile(rf"(?:{ends})(?=[^）」].)") for ends in (_PHRASE_END, f"{_PHRASE_END}|{_WORD_END}")]


def heading_lines(heading: str, width: float, size: int) -> tuple[str, ...]:
    """Between phrases if it can be, else between words, and never before the last character alone."""

    def lines(text: str) -> tuple[str, ...]:
        return lines_of(text, width, size, bold=True)

    if len(plain := lines(heading)) <= 1:
        return plain
    for breaks in _BREAKS:
        rows = [""]
        for piece in breaks.split(heading):
            if rows[-1] and len(lines((rows[-1] + piece).rstrip())) > 1:
                rows.append("")
            rows[-1] += piece
        broken = lines("\n".join(row.rstrip() for row in rows))
        if len(broken) == len(rows) <= max(len(plain), HEADING_LINES):
            return broken
    is_orphan = len(plain[-1]) == 1 and not heading[-2].isspace()  # A word of one letter may stand alone.
    return lines(f"{heading[:-1]}\N{WORD JOINER}{heading[-1]}") if is_orphan else plain
