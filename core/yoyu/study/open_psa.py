"""Open-PSA files to a study, and back."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from yoyu.common.errors import InputError
from yoyu.common.files import MEGABYTE, PathLike, read_bytes
from yoyu.common.i18n import tr
from yoyu.common.paths import validate
from yoyu.common.progress import UNWATCHED, Progress
from yoyu.risk.open_psa.reading.document import MAX_MODEL_MB
from yoyu.risk.open_psa.reading.model import read_model
from yoyu.risk.open_psa.reading.origins import Origins
from yoyu.study.model import FORMAT, Study


@dataclass(frozen=True)
class OpenPsaImport:
    study: Study
    warnings: tuple[str, ...]
    origins: Origins = field(repr=False, compare=False)


def read_open_psa(paths: Iterable[PathLike], progress: Progress = UNWATCHED) -> OpenPsaImport:
    files: dict[str, bytes] = {}
    seen: dict[bytes, str] = {}
    warnings, size = [], 0
    for source in (os.fspath(path) for path in paths):
        data = read_bytes(source, MAX_MODEL_MB)
        if data in seen:
            warnings.append(
                tr("{file} is the same as {first}, and is read once.", file=source, first=seen[data])
            )
            continue
        if (size := size + len(data)) > MAX_MODEL_MB * MEGABYTE:
            problem = tr("takes the model's files beyond their limit of {limit} MB", limit=MAX_MODEL_MB)
            raise InputError(problem, source=source)
        files[source], seen[data] = data, source
    if not files:
        raise InputError(tr("give at least one file"), place="paths")
    model = read_model(files, progress)
    name = model.name or Path(next(iter(files))).stem
    study = validate(Study, {"format": FORMAT, "name": name, "risk": model.risk})
    return OpenPsaImport(study, (*warnings, *model.warnings), model.origins)
