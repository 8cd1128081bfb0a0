"""The bundle's folder of third-party licences: an index, and the texts of each owner of a bundled file."""

import os
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path

from installer.bundle.owners import Owner, owners_of
from installer.processes import SetupError

_HEADING = """Third-party software in this bundle

Each entry has a folder here with all its notices and licence texts, even those of parts that were left out.
Qt and Qt for Python are used under the GNU LGPL version 3: see Qt.txt in the folder of PySide6.
"""


def write_licences(files: Iterable[Path], folder: Path, *, own: Sequence[Path] = ()) -> None:
    """Files under the folders in `own` are the recipe's, or made by it."""
    # A namespace package has a dash for its source.
    foreign = [file for file in files if file.is_absolute() and not any(map(file.is_relative_to, own))]
    owners = [owner for owner in owners_of(foreign) if owner.name != "yoyu"]
    if bare := [owner.name for owner in owners if not owner.texts]:
        raise SetupError(f"No licence text was found for {', '.join(bare)}.")
    for owner in owners:
        _copy_texts(owner.texts, folder / owner.name)
    (folder / "README.txt").write_text("\n".join([_HEADING, *map(_entry, owners)]), encoding="utf-8")


def _copy_texts(texts: Sequence[Path], folder: Path) -> None:
    """A package may have many files of one name, so each keeps the folders that tell it apart."""
    names = [text.name for text in texts]
    top = os.path.commonpath([text.parent for text in texts])
    for text in texts:
        copy = folder / (text.name if names.count(text.name) == 1 else text.relative_to(top))
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(text, copy)


def _entry(owner: Owner) -> str:
    licence = owner.licence or "see its folder"
    return f"{owner.name} {owner.version}\n  Licence: {licence}\n  Source: {owner.source}\n"
