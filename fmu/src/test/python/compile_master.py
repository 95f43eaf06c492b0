"""Compiles src/test/c/master.c for a Zig target and prints the program's path."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "build"))
import binaries  # noqa: E402

if __name__ == "__main__":
    target = sys.argv[1]
    source = Path(__file__).resolve().parents[1] / "c" / "master.c"
    print(binaries.compiled(source, target, "master.exe" if "windows" in target else "master"))
