"""Brings pinned Python wheels into a per-user cache that survives `mvn clean`.

    wheels.py unpack NAME [PLATFORM]   the one wheel of wheels/NAME.txt, checked by hash and unzipped
    wheels.py install NAME             the packages of wheels/NAME.txt, as a folder for PYTHONPATH

Both print the folder. FEEDCAP_CACHE moves the cache.
"""

from __future__ import annotations

import hashlib
import importlib.util
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

PINS = Path(__file__).resolve().parent / "wheels"


def cache_root() -> Path:
    if "FEEDCAP_CACHE" in os.environ:
        return Path(os.environ["FEEDCAP_CACHE"])
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(base) / "feedcap"


def cached(name: str, content: bytes, fill: Callable[[Path], None]) -> Path:
    """The cache folder for this content. It appears whole or not at all, so builds may run side by side."""
    folder = cache_root() / "build" / f"{name}-{hashlib.sha256(content).hexdigest()[:16]}"
    if not folder.is_dir():
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            draft = Path(scratch) / "draft"
            draft.mkdir()
            fill(draft)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.is_dir():
                    raise
    return folder


def pip(*arguments: str | Path) -> None:
    if importlib.util.find_spec("pip") is None:
        sys.exit(f"feedcap: the build needs pip, which {sys.executable} lacks (Debian: apt install python3-pip).")
    command = [sys.executable, "-m", "pip", *map(str, arguments), "--quiet", "--only-binary=:all:"]
    environment = {**os.environ, "PIP_ROOT_USER_ACTION": "ignore", "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    if subprocess.run(command, stdout=sys.stderr, env=environment, check=False).returncode != 0:
        sys.exit(f"feedcap: pip could not fetch the packages of {arguments[-1]}; its reason is above.")


def unpack(name: str, platform: str | None = None) -> Path:
    """Unzips the wheel for a pip platform tag, or for this machine."""
    pins = PINS / f"{name}.txt"
    # Only native files are taken from these wheels, so one Python version's wheel serves every interpreter.
    target = ["--python-version", "3.11", *(["--platform", platform] if platform else [])]

    def fill(folder: Path) -> None:
        downloads = folder.parent / "downloads"
        pip("download", "--no-deps", "--require-hashes", "--dest", downloads, *target, "--requirement", pins)
        for wheel in downloads.glob("*.whl"):
            with zipfile.ZipFile(wheel) as archive:
                for member in archive.infolist():
                    path = Path(archive.extract(member, folder))
                    if (member.external_attr >> 16) & 0o100:
                        path.chmod(0o755)

    return cached(f"{name}-{platform or 'host'}", pins.read_bytes(), fill)


def install(name: str) -> Path:
    pins = PINS / f"{name}.txt"
    content = pins.read_bytes() + sys.version.encode()
    return cached(
        name,
        content,
        lambda folder: pip("install", "--no-compile", "--no-warn-conflicts", "--target", folder, "-r", pins),
    )


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in ("unpack", "install"):
        sys.exit(__doc__)
    print(unpack(*sys.argv[2:4]) if sys.argv[1] == "unpack" else install(sys.argv[2]))
