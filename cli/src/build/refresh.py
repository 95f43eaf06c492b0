"""Builds FeedCap for ./feedcap, which calls this with the path of its Java when a source has changed.

Each build gets a folder of its own under cli/target/launcher, so that it never changes the jars of a run under way.
The file `current` names the folder and the Java that can use its class archive; its time is that of the build's start.
With a build's name as a second argument, this adds the cluster module and Spark's jars to that build.
"""

from __future__ import annotations

import fcntl
import importlib.util
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
TARGET = CHECKOUT / "cli" / "target"
BUILDS = TARGET / "launcher"
CURRENT = BUILDS / "current"
OLDEST_JDK = 17
LOG_LINES_SHOWN = 25
SHORT_STUDY = ["period={start: 2023-06-21, days: 1, step: 5min}", "strategy=clear-sky-reserve", "feed_in_cap=50%"]


def check_tools(java: str) -> None:
    javac = Path(java).with_name("javac")
    version = subprocess.run([javac, "-version"], capture_output=True, text=True) if javac.exists() else None
    major = re.search(r"javac (\d+)", version.stdout + version.stderr) if version else None
    if major is None or int(major[1]) < OLDEST_JDK:
        sys.exit(
            f"feedcap: the build needs a JDK, {OLDEST_JDK} or newer, and {java} is not part of one; see JAVA_HOME."
        )
    if importlib.util.find_spec("pip") is None:
        sys.exit(f"feedcap: the build needs pip, which {sys.executable} lacks (Debian: apt install python3-pip).")


def run_maven(*modules: str) -> None:
    log = BUILDS / "build.log"
    command = ["mvn", "--batch-mode", "--quiet", "-Dmaven.test.skip", *modules, "--also-make", "package"]
    with log.open("wb") as output:
        status = subprocess.run(command, cwd=CHECKOUT, stdout=output, stderr=subprocess.STDOUT).returncode
    if status != 0:
        lines = log.read_text(errors="replace").splitlines()
        print("\n".join(lines[:LOG_LINES_SHOWN]), file=sys.stderr)
        sys.exit(f"feedcap: the build failed; all of its output is in {log}.")


def archive_classes(java: str, build: Path) -> bool:
    """Keeps the classes that a short study loads in a form that Java maps at once. FeedCap runs without it too."""
    archive = build / "classes.jsa"
    with tempfile.TemporaryDirectory() as results:
        options = ["-XX:+UseSerialGC", f"-XX:ArchiveClassesAtExit={archive}"]
        study = ["run", f"{CHECKOUT}/cases/village.yaml", "--out", results, *(f"--set={key}" for key in SHORT_STUDY)]
        subprocess.run([java, *options, "-jar", str(build / "feedcap.jar"), *study], capture_output=True)
    return archive.exists()


def current_build() -> str:
    return CURRENT.read_text().splitlines()[0] if CURRENT.exists() else ""


def build_anew(java: str) -> None:
    previous = current_build()
    pointer = BUILDS / "next"
    pointer.write_text("")
    started_ns = pointer.stat().st_mtime_ns
    run_maven("--projects", "cli")
    for folder in BUILDS.glob("build-*"):
        if folder.name != previous:
            shutil.rmtree(folder, ignore_errors=True)
    build = BUILDS / f"build-{started_ns}"
    shutil.copytree(TARGET / "lib", build / "lib")
    shutil.copy(TARGET / "feedcap.jar", build)
    pointer.write_text(f"{build.name}\n{java if archive_classes(java, build) else ''}\n")
    # A source that was saved during the build is then newer than it.
    os.utime(pointer, ns=(started_ns, started_ns))
    pointer.replace(CURRENT)


def add_spark(build: Path) -> None:
    made = CHECKOUT / "cluster" / "target"
    # Maven would leave the jars of an earlier version of Spark among the new ones.
    shutil.rmtree(made / "jars", ignore_errors=True)
    run_maven("-Pspark", "--projects", "cluster")
    draft = Path(tempfile.mkdtemp(dir=build))
    shutil.copytree(made / "jars", draft / "jars")
    shutil.copy(made / "feedcap-cluster.jar", draft)
    draft.chmod(build.stat().st_mode)
    draft.rename(build / "cluster")


def main(java: str, needs_spark: str = "") -> None:
    stale = current_build()
    check_tools(java)
    work = "adding Spark" if needs_spark else "building"
    print(f"feedcap: {work}; the first time takes a few minutes.", file=sys.stderr, flush=True)
    BUILDS.mkdir(parents=True, exist_ok=True)
    with (BUILDS / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        # Another launcher may have done the work while this one waited.
        if needs_spark:
            if not (BUILDS / needs_spark / "cluster").is_dir():
                add_spark(BUILDS / needs_spark)
        elif current_build() == stale:
            build_anew(java)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:3])
    except OSError as error:
        sys.exit(f"feedcap: the build failed: {error}")
    except KeyboardInterrupt:
        sys.exit(1)
