"""What Qt cannot put into a PDF, appended to it as an update: new objects, and new versions of its own."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from yoyu_desktop.shell.report.paper import Bookmark


def amended(
    pdf: bytes, objects: Mapping[int, bytes], bookmarks: Mapping[Bookmark, int], language: str
) -> bytes:
    """`bookmarks` gives each one's page, counted from 1."""
    trailer, _, rest = pdf[pdf.rindex(b"trailer") :].partition(b"startxref")
    size, root = (int(_find(rb"/%b (\d+)" % key, trailer)) for key in (b"Size", b"Root"))
    catalogue = _find(rb"\n%d 0 obj\s*<<(.*?)>>\s*endobj" % root, pdf)
    pages = re.findall(rb"\d+ 0 R", _find(rb"/Type /Pages\s*/Kids\s*\[(.*?)\]", pdf))
    outline = _outline(size, bookmarks, pages)
    catalogue += b"/Outlines %d 0 R /Lang (%b)" % (size, language.encode())
    update, places = b"", b"0 1\n0000000000 65535 f \n"
    for number, body in sorted({**objects, **outline, root: b"<<%b>>" % catalogue}.items()):
        places += b"%d 1\n%010d 00000 n \n" % (number, len(pdf) + len(update))
        update += b"%d 0 obj\n%b\nendobj\n" % (number, body)
    sizes = b"/Size %d /Prev %b" % (size + len(outline), rest.split()[0])
    trailer = re.sub(rb"/Size \d+", sizes, trailer)
    return b"%b%bxref\n%b%bstartxref\n%d\n%%%%EOF\n" % (pdf, update, places, trailer, len(pdf) + len(update))


def _outline(root: int, bookmarks: Mapping[Bookmark, int], pages: Sequence[bytes]) -> dict[int, bytes]:
    """The list that a viewer shows beside the pages."""
    entries, children, chapter = {root: b"/Type /Outlines"}, {root: list[int]()}, root
    for number, (bookmark, page) in enumerate(bookmarks.items(), start=root + 1):
        parent, chapter = (chapter, chapter) if bookmark.level else (root, number)
        title = f"\ufeff{bookmark.number} {bookmark.title}".encode("utf-16-be").hex().encode()
        entries[number] = b"/Title <%b> /Parent %d 0 R /Dest [%b /Fit]" % (title, parent, pages[page - 1])
        children.setdefault(parent, []).append(number)
    for parent, own in children.items():
        count = len(bookmarks) if parent == root else len(own)
        entries[parent] += b" /First %d 0 R /Last %d 0 R /Count %d" % (own[0], own[-1], count)
        for before, after in pairwise(own):
            entries[before] += b" /Next %d 0 R" % after
            entries[after] += b" /Prev %d 0 R" % before
    return {number: b"<< %b >>" % entry for number, entry in entries.items()}


def _find(pattern: bytes, data: bytes) -> bytes:
    match = re.search(pattern, data, re.DOTALL)
    assert match is not None, pattern
    return match[1]
