"""Times a household's step through FMI4j, beside the in-process step and an empty FMU's. Prints CSV.

    fmu_step.py [CLASS_PATH]

Without a class path that holds the fmu module and its dependencies, Maven builds one first.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parent / "fmu" / "src" / "build"))
import binaries  # noqa: E402


def build_class_path() -> str:
    listing = ["dependency:build-classpath", "-DincludeScope=runtime", "-Dmdep.outputFile=target/classpath.txt"]
    maven = [shutil.which("mvn") or "mvn", "-q", "-pl", "fmu", "-am", "compile", *listing]
    subprocess.run(maven, cwd=HERE.parent, stdout=sys.stderr, check=True)
    target = HERE.parent / "fmu" / "target"
    return os.pathsep.join([str(target / "classes"), (target / "classpath.txt").read_text()])


def measure(class_path: str) -> str:
    host = binaries.host_binary()
    empty = binaries.compiled(
        HERE / "fmu_step.c", binaries.ZIG_TARGETS[host][0], "empty" + Path(host).suffix, "-shared"
    )
    java = ["java", "-XX:+UseSerialGC", "-cp", class_path, str(HERE / "fmu_step.java"), str(empty)]
    return subprocess.run(java, stdout=subprocess.PIPE, text=True, check=True).stdout


if __name__ == "__main__":
    print(measure(sys.argv[1] if len(sys.argv) > 1 else build_class_path()), end="")
