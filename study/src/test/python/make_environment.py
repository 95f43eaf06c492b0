"""Makes a virtual environment with the packages of PYTHONPATH, and with an empty module named only_here."""

import os
import sys
import venv
from pathlib import Path

venv.create(sys.argv[1], symlinks=os.name != "nt")
packages = next(Path(sys.argv[1]).rglob("site-packages"))
(packages / "pinned.pth").write_text(os.environ["PYTHONPATH"])
(packages / "only_here.py").touch()
