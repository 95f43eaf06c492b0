"""Installs the last commit in the three ways that users do, and runs a case through each.

    python3 bench/install_check.py [--whole-year] [--archive FILE] [clone] [archive] [library]

All starts from a clone by a file: URL, in a temporary folder. Nothing is installed into your Maven repository.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

CHECKOUT = Path(__file__).resolve().parents[1]
NOBODY = 65534
ONE_DAY = ["period.start=2023-06-21", "period.days=1"]
FMU_BINARIES = {"linux64", "aarch64-linux", "win64", "darwin64"}
ENGINES = {"linux-x86-64", "linux-aarch64", "win32-x86-64", "darwin"}
# Libraries are read from the user's repository where it has them, and fetched where it has not.
SETTINGS = """<settings><profiles><profile><id>own</id><activation><activeByDefault>true</activeByDefault></activation>
<repositories><repository>{own}</repository></repositories>
<pluginRepositories><pluginRepository>{own}</pluginRepository></pluginRepositories>
</profile></profiles></settings>"""
OWN_REPOSITORY = "<id>own</id><url>{url}</url><releases><checksumPolicy>ignore</checksumPolicy></releases>"
PROJECT = """<project><modelVersion>4.0.0</modelVersion>
<groupId>example</groupId><artifactId>user</artifactId><version>1</version>
<properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>
<dependencies><dependency>
<groupId>org.feedcap</groupId><artifactId>feedcap-study</artifactId><version>{version}</version>
</dependency></dependencies>
<build><plugins>
<plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
<plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
<plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version></plugin>
</plugins></build></project>"""
PROGRAM = """import java.nio.file.Path;
import org.feedcap.study.FeedCap;

public class User {
    public static void main(String[] arguments) {
        FeedCap study = FeedCap.of(Path.of(arguments[0]));
        for (int i = 1; i < arguments.length; i++) {
            study = study.with(arguments[i].split("=")[0], arguments[i].split("=")[1]);
        }
        study.run(Path.of("results/village"));
    }
}
"""


def require(holds: object, claim: str) -> None:
    if not holds:
        sys.exit(f"Not true: {claim}.")


def run(folder: Path, *command: str | Path, env: dict[str, str] | None = None, user: int | None = None) -> str:
    done = subprocess.run(command, cwd=folder, env=env, user=user, capture_output=True, text=True, check=False)
    require(done.returncode == 0, f"{command} ends with status 0\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout


def hosted_kwp(folder: Path) -> list[float]:
    results = folder / "results" / "village"
    require((results / "report.html").stat().st_size, "there is a report")
    return [scenario["hosting"]["kwp"] for scenario in json.loads((results / "summary.json").read_bytes())["scenarios"]]


def folders_in(archive: Path, prefix: str) -> set[str]:
    with zipfile.ZipFile(archive) as packed:
        return {name.split("/")[-2] for name in packed.namelist() if name.startswith(prefix) and name[-1] != "/"}


def from_clone(clone: Path, sets: list[str]) -> list[float]:
    run(clone, "./feedcap", "run", "cases/village.yaml", *(f"--set={each}" for each in sets))
    run(clone, "./feedcap", "fmu", "clear-sky-reserve", "--out", "home.fmu")
    require(folders_in(clone / "home.fmu", "binaries/"), "the FMU holds a binary")
    require(not (clone / "cluster" / "target").exists(), "the ordinary build leaves Spark alone")
    return hosted_kwp(clone)


def from_archive(clone: Path, sets: list[str], built: Path | None) -> list[float]:
    archive = built.resolve() if built else Path(run(clone, sys.executable, "-B", "cli/src/build/release.py").strip())
    place, work, path = (clone.parent / name for name in ("Program Files", "work", "only java"))
    run(clone, "unzip", "-q", archive, "-d", place)
    home = place / archive.stem
    run(clone, "chmod", "-R", "a-w", place)
    path.mkdir()
    (path / "java").symlink_to(str(shutil.which("java")))
    work.mkdir()
    work.chmod(0o777)
    # Root could write to a read-only folder.
    user = NOBODY if os.geteuid() == 0 else None

    def feedcap(*arguments: str | Path) -> str:
        environment = {"PATH": str(path), "FEEDCAP_CACHE": str(work / "cache")}
        return run(work, home / "bin" / "feedcap", *arguments, env=environment, user=user)

    feedcap("run", home / "cases" / "village.yaml", *(f"--set={each}" for each in sets))
    feedcap("fmu", "clear-sky-reserve", "--out", "home.fmu")
    feedcap("batch", home / "cases" / "safe-cap.yaml", "--out", "fleet", *(f"--set={each}" for each in ONE_DAY))
    require(folders_in(work / "home.fmu", "binaries/") == FMU_BINARIES, "the FMU holds all binaries")
    jars = sorted((home / "java" / "lib").glob("*.jar"))
    bridge = next(jar for jar in jars if jar.name.startswith("feedcap-dss-bridge"))
    require(folders_in(bridge, "org/feedcap/dss/internal/engine/") >= ENGINES, "there is an engine for each platform")
    for jar in jars:
        require(jar.name.startswith("feedcap") or any((home / "licences" / jar.stem).glob("*")), f"{jar} has a licence")
        require("spark" not in jar.name, "the archive does not carry Spark")
    print(f"{archive.name}: {archive.stat().st_size / 1e6:.0f} MB")
    return hosted_kwp(work)


def from_library(clone: Path, sets: list[str]) -> list[float]:
    project = clone.parent / "user"
    (project / "src" / "main" / "java").mkdir(parents=True)
    (project / "src" / "main" / "java" / "User.java").write_text(PROGRAM)
    (project / "pom.xml").write_text(
        PROJECT.format(version=ElementTree.parse(clone / "pom.xml").findtext("{*}version"))
    )
    own = OWN_REPOSITORY.format(url=(Path.home() / ".m2" / "repository").as_uri())
    (project / "settings.xml").write_text(SETTINGS.format(own=own))
    repository = clone.parent / "repository"
    maven = ["mvn", "-B", "-q", f"-Dmaven.repo.local={repository}"]
    if not (Path.home() / ".m2" / "settings.xml").exists():
        maven += ["--settings", str(project / "settings.xml")]
    run(clone, *maven, "install", "-Dmaven.test.skip")
    run(project, *maven, "compile", "dependency:build-classpath", "-Dmdep.outputFile=class-path.txt")
    class_path = (project / "class-path.txt").read_text()
    require(all(jar.startswith(str(repository)) for jar in class_path.split(":")), "all jars are the installed ones")
    java = ["java", "--add-modules=jdk.incubator.vector", "-cp", f"target/classes:{class_path}"]
    run(project, *java, "User", clone / "cases" / "village.yaml", *sets)
    return hosted_kwp(project)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--whole-year", action="store_true", help="runs the village case as it is, not one day of it")
    parser.add_argument("--archive", type=Path, help="an archive that is already built")
    parser.add_argument("ways", nargs="*", help="default: all")
    options = parser.parse_args()
    ways: dict[str, Callable[[Path, list[str]], list[float]]] = {
        "clone": from_clone,
        "archive": lambda clone, sets: from_archive(clone, sets, options.archive),
        "library": from_library,
    }
    require(set(options.ways) <= set(ways), f"the ways are among {list(ways)}")
    with tempfile.TemporaryDirectory(prefix="feedcap-install") as scratch:
        Path(scratch).chmod(0o755)
        run(Path(scratch), "git", "clone", "--quiet", CHECKOUT.as_uri(), "clone")
        answers = []
        for name in options.ways or ways:
            answers.append(ways[name](Path(scratch, "clone"), [] if options.whole_year else ONE_DAY))
            print(f"{name}: hosts {answers[-1]} kWp", flush=True)
            require(answers[-1] and answers[-1] == answers[0], "each way gives the same figures")


if __name__ == "__main__":
    main()
