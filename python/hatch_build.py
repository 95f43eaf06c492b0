"""Puts the jars and their licences into the wheel.

FEEDCAP_JARS names a folder with feedcap.jar and lib that is built already. Without it, Maven builds the checkout.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

CHECKOUT = Path(__file__).resolve().parents[1]
BUILD = ["--batch-mode", "--quiet", "-Dmaven.test.skip", "--projects", "cli", "--also-make", "package"]


def call(*command: str | Path) -> None:
    # pip isolates a build through PYTHONPATH, which would hide pip itself from the scripts that Maven runs.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    subprocess.run(command, cwd=CHECKOUT, env=environment, check=True)


def built_jars() -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("feedcap: installing from source needs a JDK and Maven. The release's wheel needs neither.")
    call(maven, f"-Dpython={sys.executable}", *BUILD)
    return CHECKOUT / "cli" / "target"


class JarsHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            sys.exit("feedcap: the jars live inside the installed package, so install it without --editable.")
        given = os.environ.get("FEEDCAP_JARS")
        jars = Path(given).resolve() if given else built_jars()
        if not given:
            # Such a build holds the engine of this platform only.
            build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
        self.licences = tempfile.TemporaryDirectory(prefix="feedcap-licences")
        call(sys.executable, "-B", CHECKOUT / "cli/src/build/licences.py", jars / "lib", self.licences.name)
        included = build_data["force_include"]
        for name in ("feedcap.jar", "feedcap-cluster.jar", "lib"):
            if name != "feedcap-cluster.jar" or (jars / name).exists():
                included[str(jars / name)] = f"feedcap/java/{name}"
        included[self.licences.name] = "feedcap/licences"
        for name in ("LICENSE", "THIRD-PARTY-NOTICES.md"):
            included[str(CHECKOUT / name)] = f"feedcap/{name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.licences.cleanup()
