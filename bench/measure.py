"""Runs a command, and prints its wall seconds, CPU seconds and peak MB. The command's own output goes to stderr.

A child's peak memory starts at its parent's, so the parent must be as small as this script.
"""

import os
import subprocess
import sys
import time

if __name__ == "__main__":
    start = time.perf_counter()
    process = subprocess.Popen(sys.argv[1:], stdout=sys.stderr)
    _, status, usage = os.wait4(process.pid, 0)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak_bytes / 1e6)
    sys.exit(status != 0)
