"""The virtual environment in .venv: made, mended and kept in step with pyproject.toml."""

import contextlib
import hashlib
import json
import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from installer.processes import SetupError, run, say, succeeds


@dataclass(frozen=True)
class Environment:
    root: Path  # Of the checkout.

    @property
    def folder(self) -> Path:
        return self.root / ".venv"

    def program(self, name: str) -> Path:
        if sys.platform == "win32":
            return self.folder / "Scripts" / f"{name}.exe"
        return self.folder / "bin" / name

    def is_usable(self) -> bool:
        """False where it is absent, half-made, moved with its checkout, or has lost its Python."""
        stamp = self._read_stamp()
        if stamp.get("installing") or stamp.get("root", str(self.root)) != str(self.root):
            return False
        # Without its pyvenv.cfg, the Python in it would install into the system.
        probe = "import sys, pip; sys.exit(sys.prefix == sys.base_prefix or sys.version_info < (3, 11))"
        return succeeds([self.program("python"), "-I", "-c", probe])

    def prepare(self, *, with_tests: bool) -> None:
        try:
            with _one_at_a_time(self.root):
                if not self.is_usable():
                    self._create()
                if not self._is_current(with_tests):
                    self._install(with_tests)
        except OSError as error:
            raise SetupError(f"Cannot set up {self.folder}: {error}") from None

    def _create(self) -> None:
        say(f"Creating {self.folder}")
        if not self.folder.is_dir():
            self.folder.unlink(missing_ok=True)
        # The launcher may itself be running from the environment that is about to be cleared.
        python = getattr(sys, "_base_executable", sys.executable)
        if run([python, "-m", "venv", "--clear", self.folder], is_setup=True):
            raise SetupError(f"Cannot create {self.folder}. Check that its folder is writable and has space.")

    def _is_current(self, with_tests: bool) -> bool:
        stamp = self._read_stamp()
        return (
            stamp.get("pyproject") == self._pyproject_digest()
            and bool(stamp.get("with_tests") or not with_tests)
            and self.program("yoyu-desktop").exists()
        )

    def _install(self, with_tests: bool) -> None:
        say("Installing Yoyu and its libraries. The first time takes a few minutes.")
        digest = self._pyproject_digest()
        self._write_stamp(installing=True)  # Stays behind if pip is killed with a library half unpacked.
        pip = (self.program("python"), "-m", "pip", "install", "--disable-pip-version-check")
        status = run([*pip, *self._requirement(with_tests)], folder=self.root, is_setup=True)
        if status:
            raise SetupError("pip failed; its messages are above. Check the network, then run this again.")
        # pip compiles only what it copies, and the first window would wait a second for the rest.
        succeeds([self.program("python"), "-m", "compileall", self.root / "core", self.root / "desktop"])
        self._write_stamp(pyproject=digest, with_tests=with_tests)

    def _requirement(self, with_tests: bool) -> list[str]:
        return ["--editable", ".[test]" if with_tests else "."]

    def _pyproject_digest(self) -> str:
        return hashlib.sha256((self.root / "pyproject.toml").read_bytes()).hexdigest()

    @property
    def _stamp(self) -> Path:
        return self.folder / "yoyu-installed.json"

    def _read_stamp(self) -> dict[str, object]:
        try:
            return dict(json.loads(self._stamp.read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}

    def _write_stamp(self, **facts: object) -> None:
        self._stamp.write_text(json.dumps({"root": str(self.root), **facts}), encoding="utf-8")


class BundleEnvironment(Environment):
    """Holds the wheel as a user would get it, and no development tool that PyInstaller could pick up."""

    @property
    def folder(self) -> Path:
        return self.root / "build" / "venv"

    def _is_current(self, with_tests: bool) -> bool:
        return False  # The wheel is a copy of the source, which may have changed.

    def _requirement(self, with_tests: bool) -> list[str]:
        return [".[bundle]"]


@contextlib.contextmanager
def _one_at_a_time(root: Path) -> Iterator[None]:
    """A second launcher waits, or it would take the first one's work for half-made and clear it."""
    if sys.platform == "win32":  # Windows refuses to clear files that are in use.
        yield
    else:
        import fcntl

        descriptor = os.open(root, os.O_RDONLY)
        try:
            with contextlib.suppress(OSError):  # Some network drives have no locks.
                fcntl.flock(descriptor, fcntl.LOCK_EX)
            yield
        finally:
            os.close(descriptor)
