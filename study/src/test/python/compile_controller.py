"""Compiles one C file into an FMU's binary for this machine and prints its path.

compile_controller.py SOURCE [COMPILER_OPTION]...
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[4] / "fmu" / "src" / "build"))
import binaries  # noqa: E402

if __name__ == "__main__":
    host = binaries.host_binary()
    name = "controller" + Path(host).suffix
    print(binaries.compiled(Path(sys.argv[1]), binaries.ZIG_TARGETS[host][0], name, "-shared", *sys.argv[2:]))
