"""Runs one batch locally and on Spark, and fails unless every file of the results is the same, byte for byte.

    mvn -Pspark -DskipTests package && python3 bench/spark_fleet.py

Spark is a standalone master with two workers on 127.0.0.1. One worker is killed, with its executor and child, in the
middle of a case. Where this user may mount, the workers cannot see the inputs, the results or FeedCap's jars. The first
two cases also run through spark-submit and on local[2]. Linux only.
"""

from __future__ import annotations

import argparse
import contextlib
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
LOOPBACK = "127.0.0.1"
PATIENCE_S = 300
SHIPPED_FEEDERS = ["village/master.dss", "rural/master.dss", "cigre-lv/master.dss"]
# Mostly small ones, since the carrying is on trial here and not the power flow.
REAL_FEEDERS = [
    "ieee-european-lv/LVTestCase/Master.dss",
    "enwl-lvns/network_1/Feeder_1/Master.dss",
    "enwl-4wire/ENWLNW1F1/Master.dss",
    "team-nando/LV28/Master.txt",
    *12 * ["enwl-4wire/ENWLNW9F6/Master.dss", "enwl-4wire/ENWL_NW2_F5/Master.dss"],
    *12 * ["team-nando/LVcircuit/LVcircuit-master.txt"],
]
SEARCH_EVERY = 7
CASE = """format: 1
site: {{latitude: 52.1, longitude: 5.2, timezone: Europe/Amsterdam}}
period: {{start: 2023-06-{day:02}, days: 1, step: 10min}}
seed: {seed}
feeder: {{file: "{feeder}"}}
households: [{{demand: {{annual_kwh: 4000}}, pv: {{kwp: {kwp}}}, battery: {{kwh: 5}}, strategy: clear-sky-reserve}}]
"""
# These processes only move bytes. The children that compute keep Java's full compiler.
JAVA = [
    str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.environ.get("JAVA_HOME") else "java",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-Dspark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
]
UNSHARE = ["unshare", "--map-root-user", "--mount", "sh", "-c", 'mount -t tmpfs tmpfs "$0" && exec "$@"']


def results(folder: Path) -> dict[str, bytes]:
    files = (file for file in folder.rglob("*") if file.is_file() and ".feedcap" not in file.parts)
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


class Trial:
    """`home` holds all that belongs to the driver's machine."""

    def __init__(self, scratch: Path, stack: contextlib.ExitStack) -> None:
        self.scratch = scratch
        self.stack = stack
        self.home = scratch / "driver machine"
        self.jar = self.home / "feedcap.jar"
        self.groups: set[int] = set()
        self.spark_home = Path(os.environ.get("SPARK_HOME") or CHECKOUT / "cluster" / "target")
        shutil.copytree(CHECKOUT / "cli" / "target" / "lib", self.home / "lib")
        shutil.copy(CHECKOUT / "cli" / "target" / "feedcap.jar", self.home)
        shutil.copy(CHECKOUT / "cluster" / "target" / "feedcap-cluster.jar", self.home)
        probe = [*UNSHARE, str(self.home), "true"]
        may_mount = shutil.which("unshare") and subprocess.run(probe, capture_output=True).returncode == 0
        self.hide_home = [*UNSHARE, str(self.home)] if may_mount else []

    def write_cases(self, count: int, source: Path, feeders: list[str]) -> list[str]:
        for top in {feeder.split("/")[0] for feeder in feeders}:
            shutil.copytree(source / top, self.home / "feeders" / top, copy_function=shutil.copyfile)
        (self.home / "cases").mkdir()
        files = [self.home / "cases" / f"case-{number:03}.yaml" for number in range(count)]
        for number, file in enumerate(files):
            folder = self.home / "feeders" if number // len(feeders) % 2 else Path("../feeders")
            feeder = folder / feeders[number % len(feeders)]
            case = CASE.format(day=1 + number % 30, seed=number, feeder=feeder, kwp=6 + number % 6)
            file.write_text(case + ("" if number % SEARCH_EVERY else "hosting: safe-cap\n"))
        return [str(file) for file in files]

    def start(self, name: str, command: list[str]) -> subprocess.Popen[bytes]:
        """Each in a process group and a folder of its own, as if on a machine of its own."""
        folder = self.folder(name)
        folder.mkdir()
        scala = next(self.spark_home.glob("jars/spark-core_*")).name.split("_")[1].split("-")[0]
        environment = {"SPARK_HOME": self.spark_home, "SPARK_SCALA_VERSION": scala, "SPARK_LOCAL_IP": LOOPBACK}
        environment |= {"SPARK_LOCAL_DIRS": folder, "FEEDCAP_CACHE": folder / "cache"}
        environment |= {"JAVA_TOOL_OPTIONS": f"-Djava.io.tmpdir={folder}"}
        with (folder / "log.txt").open("wb") as log:
            variables = {**os.environ, **{key: str(value) for key, value in environment.items()}}
            process = subprocess.Popen(command, stdout=log, stderr=log, env=variables, start_new_session=True)
        self.groups.add(process.pid)
        self.stack.callback(self.kill, process)
        return process

    def kill(self, process: subprocess.Popen[bytes]) -> None:
        if process.pid in self.groups:
            self.groups.remove(process.pid)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def folder(self, name: str) -> Path:
        return self.scratch / "".join(filter(str.isalnum, name))

    def log(self, name: str) -> str:
        return (self.folder(name) / "log.txt").read_text(errors="replace")

    def wait_for(self, what: str, condition: Callable[[], object], name: str, needed: subprocess.Popen[bytes]) -> None:
        """Gives up when the process that is needed has ended, and shows the log of that name."""
        end = time.monotonic() + PATIENCE_S
        while not condition():
            if time.monotonic() > end or needed.poll() is not None:
                sys.exit(f"Gave up waiting until {what}:\n{self.log(name)[-6000:]}")
            time.sleep(0.05)

    def spark(self, main_class: str, *arguments: str) -> list[str]:
        opened = [
            f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ("sun.nio.ch", "java.nio", "java.lang.invoke")
        ]
        options = [*opened, "-Dspark.master.rest.enabled=false", "-cp", f"{self.spark_home}/jars/*"]
        return [*JAVA, *options, f"org.apache.spark.deploy.{main_class}", *arguments]

    def start_cluster(self) -> tuple[str, subprocess.Popen[bytes]]:
        """Gives the master's address and the worker that is to die."""
        with socket.socket() as probe:
            probe.bind((LOOPBACK, 0))
            port = probe.getsockname()[1]
        url = f"spark://{LOOPBACK}:{port}"
        listen = ["--host", LOOPBACK, "--webui-port", "0"]
        master = self.start("master", self.spark("master.Master", *listen, "--port", str(port)))
        self.wait_for("the master runs", lambda: "ALIVE" in self.log("master"), "master", master)
        for name in ("survivor", "victim"):
            size = ["--cores", "1", "--memory", "1g", "--work-dir", str(self.scratch / name / "work")]
            worker = self.start(name, [*self.hide_home, *self.spark("worker.Worker", *listen, *size, url)])
        self.wait_for("both have joined", lambda: self.log("master").count("Registering worker") >= 2, name, worker)
        return url, worker

    def tasks(self, worker: str, event: str, number: str = "") -> int:
        logs = (self.scratch / worker / "work").glob("*/*/stderr")
        return sum(log.read_text(errors="replace").count(f"{event} task {number}") for log in logs)

    def freeze_in_a_task(self, worker: subprocess.Popen[bytes]) -> bool:
        os.killpg(worker.pid, signal.SIGSTOP)
        time.sleep(0.05)
        if self.tasks("victim", "Running") > self.tasks("victim", "Finished"):
            return True
        os.killpg(worker.pid, signal.SIGCONT)
        return False

    def require_loopback(self) -> None:
        """Looks up the listening sockets of all processes started here."""
        own = set()
        for process in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                for descriptor in (process / "fd").iterdir() if os.getpgid(int(process.name)) in self.groups else []:
                    with contextlib.suppress(OSError):
                        own.add(os.readlink(descriptor))
        tables = [table for table in (Path("/proc/net/tcp"), Path("/proc/net/tcp6")) if table.exists()]
        rows = [line.split() for table in tables for line in table.read_text().splitlines()[1:]]
        listening = [row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in own]
        if not listening or not all(address.split(":")[0].endswith("0100007F") for address in listening):
            sys.exit(f"Not all sockets are on {LOOPBACK}: {listening}")
        print(f"{len(listening)} listening sockets, all on {LOOPBACK}")

    def batch(self, name: str, program: list[str], *arguments: str) -> subprocess.Popen[bytes]:
        return self.start(name, [*program, "batch", "--out", str(self.home / name), *arguments])

    def finish(self, name: str, batch: subprocess.Popen[bytes], cases: int, whole: bool) -> None:
        """Compares with the local batch; `whole` includes the fleet's table and page."""
        status = batch.wait(PATIENCE_S + 20 * cases)
        self.kill(batch)
        if status != 0 or f"{cases} done, 0 unchanged, 0 failed" not in self.log(name):
            sys.exit(f"The batch '{name}' ended with status {status}:\n{self.log(name)[-6000:]}")
        found = {file: content for file, content in results(self.home / name).items() if whole or "/" in file}
        local = results(self.home / "local")
        different = sorted(file for file in {*found, *(local if whole else [])} if found.get(file) != local.get(file))
        if different:
            sys.exit(f"The batch '{name}' differs from the local one in {len(different)} files: {different[:10]}")
        verdict = "" if name == "local" else " equal to the local ones"
        print(f"{name}: {cases} cases, {len(found)} files{verdict}", flush=True)


def run(trial: Trial, cases: list[str]) -> None:
    feedcap = [*JAVA, "-jar", str(trial.jar)]
    trial.finish("local", trial.batch("local", feedcap, *cases), len(cases), whole=True)

    url, victim = trial.start_cluster()
    print("The workers", "cannot" if trial.hide_home else "could", "see the driver's files.")
    name = "one worker killed"
    batch = trial.batch(name, feedcap, "--master", url, *cases)
    share = max(1, len(cases) // 8)
    trial.wait_for("the worker has done its share", lambda: trial.tasks("victim", "Finished") >= share, name, batch)
    trial.require_loopback()
    trial.wait_for("the worker is in a task", lambda: trial.freeze_in_a_task(victim), name, batch)
    trial.kill(victim)
    print(f"A worker was killed when {trial.log(name).count(': done')} cases were done.", flush=True)
    trial.finish(name, batch, len(cases), whole=True)
    # Spark writes a task's second attempt as "task 0.1".
    if trial.tasks("survivor", "Finished", "0.1") == 0:
        sys.exit(f"The kill cost no task:\n{trial.log(name)}")

    script = trial.spark_home / "bin" / "spark-submit"
    submit = [*([str(script)] if script.exists() else trial.spark("SparkSubmit")), "--master", url, str(trial.jar)]
    trial.finish("spark-submit", trial.batch("spark-submit", submit, *cases[:2]), 2, whole=False)
    trial.finish("local[2]", trial.batch("local[2]", feedcap, "--master", "local[2]", *cases[:2]), 2, whole=False)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--cases", type=int, default=200)
    parser.add_argument("--shipped-feeders", action="store_true", help="in place of those in FEEDCAP_REFERENCE_DATA")
    options = parser.parse_args()
    data = os.environ.get("FEEDCAP_REFERENCE_DATA", "")
    if not data and not options.shipped_feeders:
        sys.exit("Set FEEDCAP_REFERENCE_DATA, or add --shipped-feeders.")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with contextlib.ExitStack() as stack:
        trial = Trial(Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="feedcap-spark"))).resolve(), stack)
        if options.shipped_feeders:
            run(trial, trial.write_cases(options.cases, CHECKOUT / "feeders", SHIPPED_FEEDERS))
        else:
            run(trial, trial.write_cases(options.cases, Path(data, "feeders"), REAL_FEEDERS))


if __name__ == "__main__":
    main()
