import configparser
import plistlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from installer.bundle import desktop
from yoyu.study.storage import SUFFIX

linux = pytest.mark.skipif(sys.platform != "linux", reason="registers with a Linux desktop")


def bundle_for(system, tmp_path):
    for folder in (icons := tmp_path / "icons", bundle := tmp_path / "余裕 の bundle"):
        folder.mkdir()
    for file in (icons / "yoyu.svg", icons / "yoyu.png", bundle / "yoyu-desktop"):
        file.touch()
    desktop.add_registration(bundle, icons, system)
    return bundle


def register(bundle, home, *arguments):
    variables = {"HOME": str(home), "PATH": "/usr/bin:/bin"}
    return subprocess.run([bundle / "register.sh", *arguments], env=variables, capture_output=True).returncode


def program_of(line):
    """Undoes the three layers of escapes that the Desktop Entry Specification gives an Exec line."""
    word = line.removesuffix(" %f").replace("\\\\", "\\")
    if word.startswith('"'):
        assert re.fullmatch(r'"(\\["`$\\]|[^"`$\\])*"', word)
        word = re.sub(r"\\(.)", r"\1", word[1:-1])
    else:
        assert " " not in word
    assert "%" not in word.replace("%%", "")
    return Path(word.replace("%%", "%"))


@linux
@pytest.mark.parametrize("user", ["plain", '山田 "T" $5 100% a\\b&c'])
def test_linux_learns_the_program_and_the_type_and_forgets_them(tmp_path, user):
    bundle, home = bundle_for("linux", tmp_path), tmp_path / user
    assert register(bundle, home) == register(bundle, home) == 0
    data, parser = home / ".local/share", configparser.RawConfigParser()
    parser.read(data / "applications/yoyu-desktop.desktop", encoding="utf-8")
    entry = parser["Desktop Entry"]
    assert program_of(entry["Exec"]).resolve() == bundle / "yoyu-desktop"
    assert "余裕" in entry["Name[ja]"] and any(data.rglob(f"{entry['Icon']}.svg"))
    if shutil.which("update-mime-database"):
        assert f"{entry['MimeType'].rstrip(';')}:*{SUFFIX}" in (data / "mime/globs").read_text()

    assert register(bundle, home, "--remove") == 0
    assert not list(data.rglob("*yoyu*"))
    assert not [file for file in data.rglob("*") if file.is_file() and b"yoyu" in file.read_bytes()]


@linux
@pytest.mark.parametrize(("argument", "status"), [("--remove", 0), ("--help", 2)])
def test_nothing_is_written_unless_registering(tmp_path, argument, status):
    assert register(bundle_for("linux", tmp_path), tmp_path / "home", argument) == status
    assert not (tmp_path / "home").exists()


def test_the_windows_script_has_windows_line_ends_and_keeps_to_the_user(tmp_path):
    script = (bundle_for("win32", tmp_path) / "register.cmd").read_bytes().decode("ascii")
    assert script.count("\n") == script.count("\r\n")
    assert set(re.findall(r"HK\w+", script)) == {"HKCU"} and f"\\{SUFFIX}" in script


def test_macos_opens_the_declared_type_in_the_window():
    facts = plistlib.loads(plistlib.dumps(desktop.INFO_PLIST))
    (opened,), (declared,) = facts["CFBundleDocumentTypes"], facts["UTExportedTypeDeclarations"]
    assert opened["LSItemContentTypes"] == [declared["UTTypeIdentifier"]]
    assert declared["UTTypeTagSpecification"]["public.filename-extension"] == [SUFFIX[1:]]
    assert facts["CFBundleExecutable"] == "yoyu-desktop"
