"""The program's icon in each system's format, drawn from yoyu.svg."""

import shutil
import struct
from pathlib import Path

from PySide6.QtCore import QBuffer, QSize
from PySide6.QtGui import QImageReader, QImageWriter

import yoyu_resources
from installer.processes import SetupError

_DRAWING = yoyu_resources.FOLDER / "icons/yoyu.svg"
_ICO_SIZES = (16, 24, 32, 48, 64, 256)
_ICNS_SIZES = {b"ic11": 32, b"ic12": 64, b"ic07": 128, b"ic08": 256, b"ic09": 512, b"ic10": 1024}


def write_icons(folder: Path) -> None:
    folder.mkdir(parents=True)
    shutil.copyfile(_DRAWING, folder / "yoyu.svg")
    (folder / "yoyu.png").write_bytes(_png(256))
    (folder / "yoyu.ico").write_bytes(_ico())
    (folder / "yoyu.icns").write_bytes(_icns())


def _png(size: int) -> bytes:
    reader, buffer = QImageReader(str(_DRAWING)), QBuffer()
    reader.setScaledSize(QSize(size, size))
    if not QImageWriter(buffer, b"png").write(reader.read()):
        raise SetupError(f"Cannot draw {_DRAWING}: {reader.errorString()}")
    return bytes(buffer.data().data())


def _ico() -> bytes:
    """A directory, then a PNG of each size. Qt's own writers put only one size in a file."""
    directory, pictures = struct.pack("<3H", 0, 1, len(_ICO_SIZES)), b""
    start = len(directory) + 16 * len(_ICO_SIZES)
    for size in _ICO_SIZES:
        png, side = _png(size), size % 256  # 0 stands for 256.
        directory += struct.pack("<4B2H2I", side, side, 0, 0, 1, 32, len(png), start + len(pictures))
        pictures += png
    return directory + pictures


def _icns() -> bytes:
    def block(kind: bytes, content: bytes) -> bytes:
        return kind + struct.pack(">I", 8 + len(content)) + content

    return block(b"icns", b"".join(block(kind, _png(size)) for kind, size in _ICNS_SIZES.items()))
