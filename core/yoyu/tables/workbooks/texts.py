"""A workbook's shared texts, each parsed when a cell first needs it."""

import io
import re
from array import array

from openpyxl.reader.strings import read_string_table

_START = re.compile(rb"<(?:\w+:)?si[\s/>]")
_BATCH = 32  # Cells mostly use the texts in order, and each parse has a cost of its own.
_MOST_FRAME_BYTES = 2000  # Round the texts, which is parsed with each batch.


class SharedTexts(dict[int, str]):
    def __init__(self, markup: bytes) -> None:
        self._markup = markup
        self._starts = array("q", map(re.Match.start, _START.finditer(markup)))
        self._closing = markup.rfind(b"</")
        frame = self._starts[0] + len(markup) - self._closing if self._starts else None
        if frame is None or frame > _MOST_FRAME_BYTES or b"<!" in markup:  # A comment could hold a tag.
            self.update(enumerate(read_string_table(io.BytesIO(markup)) if markup else ()))
            self._starts = array("q")

    def __missing__(self, index: int) -> str:
        if not 0 <= index < len(self._starts):
            raise IndexError(index)
        markup, starts, after = self._markup, self._starts, index + (_BATCH if index - 1 in self else 1)
        end = starts[after] if after < len(starts) else self._closing
        batch = markup[: starts[0]] + markup[starts[index] : end] + markup[self._closing :]
        texts = read_string_table(io.BytesIO(batch))
        self.update(enumerate(texts, index))
        return str(texts[0])
