"""The bundle as one file. Outside Windows it has links and executable files, which a tar file keeps."""

import shutil
import sys
import tarfile
from pathlib import Path


def pack(folder: Path) -> Path:
    if sys.platform == "win32":
        return Path(shutil.make_archive(str(folder), "zip", folder.parent, folder.name))
    packed = folder.with_name(f"{folder.name}.tar.gz")
    with tarfile.open(packed, "w:gz", compresslevel=6) as tar:
        tar.add(folder, folder.name, filter=_without_owner)
    return packed


def unpack(packed: Path, place: Path) -> Path:
    """The bundle's folder, in an empty `place`."""
    shutil.unpack_archive(packed, place)
    (folder,) = place.iterdir()
    return folder


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member
