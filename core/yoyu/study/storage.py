"""Loading and saving studies, and the examples that ship with Yoyu."""

import contextlib
import hashlib
import os
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import yoyu_resources
from yoyu.common.decoding import decode_noting, decode_opening
from yoyu.common.errors import InputError
from yoyu.common.files import MEGABYTE, PathLike, read_bytes, write_atomically
from yoyu.common.i18n import tr
from yoyu.common.languages import LANGUAGES, language
from yoyu.study.example_words import example_text, translated_example
from yoyu.study.model import Study
from yoyu.study.text import format_study, parse_study

SUFFIX = ".yoyu"
EXAMPLE_PREFIX = "example:"
OPENING_EXAMPLE = "example:telecom_room"
MAX_STUDY_MB = 50


@dataclass(frozen=True)
class StoredStudy:
    study: Study
    path: Path | None
    """Absolute; None for a study without a file of the user's."""
    fingerprint: str
    """Of the file's content, to tell later whether it has changed."""
    notes: tuple[str, ...] = ()
    """For the user, if the encoding is a guess."""
    example: str = ""


def load(source: PathLike) -> Study:
    """Read the study at a path, or the example named as `example:NAME`.

    An encoding that had to be guessed is reported as a `UnicodeWarning`.
    """
    stored = read_study(source)
    for note in stored.notes:
        warnings.warn(f"{source}: {note}", UnicodeWarning, stacklevel=2)
    return stored.study


def read_study(source: PathLike) -> StoredStudy:
    try:
        data = read_bytes(_example_path(source) if is_example(source) else source, MAX_STUDY_MB)
        text, notes = decode_noting(data)
        study = parse_study(text)
    except InputError as error:
        raise error.within(str(source)) from None
    if is_example(source):
        return StoredStudy(study, None, "", example=str(source))
    return StoredStudy(study, Path(source).absolute(), _fingerprint(data), notes)


def read_to_show(source: PathLike) -> StoredStudy:
    """As `read_study`, but an example is in the language in use. A user's study stays as it was typed."""
    if is_example(source):
        return StoredStudy(example_in(str(source), language()), None, "", example=str(source))
    return read_study(source)


def save(study: Study, path: PathLike) -> None:
    """Write `study` to `path`. If that fails, the file that was there stays whole."""
    save_unless_changed(study, path, None)


def save_unless_changed(study: Study, path: PathLike, expected: str | None) -> str | None:
    """The new fingerprint; or None, with nothing written, if the file no longer has the `expected` one."""
    try:
        data = file_bytes(study)
    except InputError as error:
        raise error.within(str(path)) from None
    fingerprint = _fingerprint(data)
    if expected is not None and _holds_other_than(path, {expected, fingerprint}):
        return None
    write_atomically(path, data)
    return fingerprint


def file_bytes(study: Study) -> bytes:
    """What `save` writes. A study that could not be opened again is refused."""
    data = format_study(study).encode(errors="replace")
    if len(data) > MAX_STUDY_MB * MEGABYTE:
        raise InputError(tr("would be larger than the limit of {limit} MB", limit=MAX_STUDY_MB))
    return data


def list_examples() -> dict[str, str]:
    """The title of each example, under the name that `load` takes."""
    return {source: example_text(example_in(source, "en").name, language()) for source in _example_paths()}


@cache
def example_in(source: str, code: str) -> Study:
    return translated_example(load(source), code)


def every_example() -> Iterator[tuple[str, Study]]:
    """Each under its name, once in each language. The likeliest come first, as each is slow to read."""
    sources = sorted(_example_paths(), key=lambda source: source != OPENING_EXAMPLE)
    codes = sorted(LANGUAGES, key=lambda code: code != language())
    return ((source, example_in(source, code)) for code in codes for source in sources)


def is_example(source: PathLike) -> bool:
    return isinstance(source, str) and source.startswith(EXAMPLE_PREFIX)


def is_study(source: PathLike) -> bool:
    """By content, so that a renamed study opens; by name too, so that a damaged one is refused as a study."""
    opening = ""
    with contextlib.suppress(OSError):
        if Path(source).is_file():  # A pipe can be read only once.
            with Path(source).open("rb") as file:
                opening = decode_opening(file.read(4096))
    return is_example(source) or opening.lstrip().startswith("{") or Path(source).suffix.lower() == SUFFIX


def _fingerprint(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _holds_other_than(path: PathLike, fingerprints: set[str]) -> bool:
    """A file that has gone holds nothing to lose. One that cannot be read might."""
    try:
        return _fingerprint(read_bytes(path, MAX_STUDY_MB)) not in fingerprints
    except InputError:
        return os.path.isfile(path)  # noqa: PTH113 - Path.is_file raises in a folder that is closed to us.


@cache
def _example_paths() -> dict[str, Path]:
    paths = {EXAMPLE_PREFIX + path.stem: path for path in (yoyu_resources.FOLDER / "examples").glob("*.yoyu")}
    return dict(sorted(paths.items(), key=lambda item: (item[0] != OPENING_EXAMPLE, item[0])))


def _example_path(source: PathLike) -> Path:
    paths = _example_paths()
    if str(source) not in paths:
        problem = tr("there is no such example; the examples are {names}", names=", ".join(paths))
        raise InputError(problem, source=str(source))
    return paths[str(source)]
