"""Builds the release archive, target/feedcap-VERSION.zip, and the Python wheel from the files that git tracks.

It builds in a copy: nothing of an earlier build gets into the archive, and the checkout's own build stays as it is.
"""

from __future__ import annotations

import os
import shutil
import stat
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import licences

CHECKOUT = Path(__file__).resolve().parents[3]
BUILD = ["--batch-mode", "--quiet", "-Dmaven.test.skip", "-Pspark,release", "-Ddss.platforms=all", "package"]
COPIED = ["feeders", "cases", "docs", "LICENSE", "THIRD-PARTY-NOTICES.md"]
# The manual links to these programs.
EXAMPLES = ["study/src/test/java/org/feedcap/example", "python/examples"]
ENTRY_TIME = (2026, 1, 1, 0, 0, 0)
UNIX = 3


def copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, dirs_exist_ok=True)
    else:
        shutil.copy(source, target)


def build(source: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None or shutil.which("git") is None:
        sys.exit("feedcap: the release needs Maven and git.")
    tracked = subprocess.run(["git", "ls-files", "-z"], cwd=CHECKOUT, stdout=subprocess.PIPE, check=True).stdout
    for name in tracked.decode().split("\0"):
        if (CHECKOUT / name).is_file():
            copy(CHECKOUT / name, source / name)
    if subprocess.run([maven, *BUILD], cwd=source, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit("feedcap: the build failed; its reason is above.")


def lay_out(source: Path, folder: Path) -> None:
    copy(source / "cli" / "src" / "release", folder)
    for name in [*COPIED, *EXAMPLES]:
        copy(source / name, folder / name)
    for built in ["cli/target/feedcap.jar", "cli/target/lib", "cluster/target/feedcap-cluster.jar"]:
        copy(source / built, folder / "java" / Path(built).name)
    licences.gather(folder / "java" / "lib", folder / "licences")


def pack(folder: Path, archive: Path) -> None:
    """Times and modes are fixed, so that they do not depend on the checkout."""
    archive.parent.mkdir(exist_ok=True)
    draft = archive.with_suffix(".part")
    with zipfile.ZipFile(draft, "w") as packed:
        for file in sorted(file for file in folder.rglob("*") if file.is_file()):
            entry = zipfile.ZipInfo(file.relative_to(folder.parent).as_posix(), ENTRY_TIME)
            entry.create_system = UNIX
            entry.external_attr = (stat.S_IFREG | (0o755 if file.parent == folder / "bin" else 0o644)) << 16
            packed.writestr(entry, file.read_bytes(), zipfile.ZIP_DEFLATED)
    draft.replace(archive)


def build_wheel(source: Path, jars: Path, output: Path) -> None:
    command = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", str(output), "./python"]
    environment = {**os.environ, "FEEDCAP_JARS": str(jars)}
    if subprocess.run(command, cwd=source, env=environment, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit("feedcap: the wheel could not be built; the reason is above.")


def main() -> None:
    name = f"feedcap-{ElementTree.parse(CHECKOUT / 'pom.xml').findtext('{*}version')}"
    archive = CHECKOUT / "target" / f"{name}.zip"
    print("feedcap: building for all platforms; the first time takes several minutes.", file=sys.stderr, flush=True)
    with tempfile.TemporaryDirectory(prefix="feedcap-release") as scratch:
        source = Path(scratch, "source")
        build(source)
        lay_out(source, Path(scratch, name))
        pack(Path(scratch, name), archive)
        build_wheel(source, Path(scratch, name, "java"), archive.parent)
    print(archive)
    print(f"feedcap: the wheel is {name}-py3-none-any.whl, in the same folder.", file=sys.stderr)


if __name__ == "__main__":
    main()
