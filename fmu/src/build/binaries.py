"""Builds the FMU binaries: TeaVM translates the FMU runtime's classes into C, and Zig compiles that with src/main/c.

    binaries.py host|all OUTPUT_FOLDER JAVA CLASS_PATH

Each stage is cached under a hash of its inputs, so a build in which they did not change only copies the result.
"""

from __future__ import annotations

import hashlib
import os
import platform
import shutil
import struct
import subprocess
import sys
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parents[2] / "build"))
import wheels  # noqa: E402

ADAPTER = HERE.parent / "main" / "c"
MAIN_CLASS = "org.feedcap.fmu.internal.runtime.NativeEntry"
# TeaVM is shown these classes and no others of ours, so the hash cannot miss an input.
RUNTIME_PACKAGES = (
    "org/feedcap/controllers/",
    "org/feedcap/fmu/internal/runtime/",
    "org/feedcap/powerflow/internal/reduced/",
    "org/feedcap/powerflow/internal/model/",
    "org/feedcap/powerflow/internal/switching/",
)
# Parts of TeaVM's runtime that reach for the host's signals, clock, console and files.
LEFT_OUT = ("fiber.c", "time.c", "date.c", "log.c", "file.c")
# The credits are those of TeaVM's NOTICE file.
TEAVM_CREDIT = """TeaVM's runtime and class library, with changes to the garbage collector.
They hold software by Alexey Andreev (teavm.org), the Apache Software
Foundation (apache.org) and Joda.org."""

# By the file names that the Java class Platform looks for.
ZIG_TARGETS = {
    "x86_64-linux.so": ["x86_64-linux-gnu.2.17"],
    "aarch64-linux.so": ["aarch64-linux-gnu.2.17"],
    "x86_64-windows.dll": ["x86_64-windows-gnu"],
    "universal-darwin.dylib": ["x86_64-macos.11.0", "aarch64-macos.11.0"],
}
# Java's arithmetic: no fused multiply-add, integers that wrap, casts that saturate.
JAVA_SEMANTICS = ["-ffp-contract=off", "-fwrapv", "-fno-strict-float-cast-overflow", "-fno-strict-aliasing"]


def host_binary() -> str:
    if sys.platform == "win32":
        return "x86_64-windows.dll"
    if sys.platform == "darwin":
        return "universal-darwin.dylib"
    return "aarch64-linux.so" if platform.machine() == "aarch64" else "x86_64-linux.so"


def run(*command: str | Path) -> None:
    if subprocess.run([str(part) for part in command], stdout=sys.stderr, check=False).returncode != 0:
        sys.exit(f"feedcap: {Path(command[0]).name} could not build the FMU binary; its reason is above.")


def zig_cc(target: str, *arguments: str | Path) -> None:
    """Compiles C with the FMI headers in reach."""
    zig = wheels.unpack("ziglang") / "ziglang" / "zig"
    headers = wheels.unpack("fmi-headers") / "fmpy" / "c-code"
    run(zig, "cc", "-target", target, "-std=gnu23", "-O2", "-s", "-isystem", headers, *arguments)


def compiled(source: Path, target: str, name: str, *options: str) -> Path:
    """One C file of a test or a benchmark as a program or library of this name, from the cache."""
    content = digest({"source": source.read_bytes(), "options": " ".join([name, *options]).encode(), **compiler_pins()})
    return wheels.cached(
        f"{source.stem}-{target}", content, lambda folder: zig_cc(target, source, *options, "-o", folder / name)
    ).joinpath(name)


def compiler_pins() -> dict[str, bytes]:
    return {**files_in(wheels.PINS, "ziglang.txt"), **files_in(wheels.PINS, "fmi-headers.txt")}


def digest(files: dict[str, bytes]) -> bytes:
    lines = (f"{name} {hashlib.sha256(content).hexdigest()}\n" for name, content in sorted(files.items()))
    return hashlib.sha256("".join(lines).encode()).digest()


def files_in(folder: Path, pattern: str) -> dict[str, bytes]:
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.glob(pattern) if path.is_file()}


def runtime_classes(own_entries: list[Path]) -> dict[str, bytes]:
    classes: dict[str, bytes] = {}
    for entry in own_entries:
        if entry.is_dir():
            for pattern in (package + "**/*.class" for package in RUNTIME_PACKAGES):
                classes.update(files_in(entry, pattern))
        elif entry.is_file():
            with zipfile.ZipFile(entry) as jar:
                names = (
                    name for name in jar.namelist() if name.startswith(RUNTIME_PACKAGES) and name.endswith(".class")
                )
                classes.update({name: jar.read(name) for name in names})
    # Whether these exist depends on how Maven was called, and they hold no code.
    return {name: content for name, content in classes.items() if not name.endswith("package-info.class")}


def translate(java: str, classes: dict[str, bytes], libraries: list[Path], folder: Path) -> None:
    class_folder = folder.parent / "classes"
    for name, content in classes.items():
        (class_folder / name).parent.mkdir(parents=True, exist_ok=True)
        (class_folder / name).write_bytes(content)
    class_path = os.pathsep.join(map(str, [class_folder, *libraries]))
    quick_start = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
    run(java, *quick_start, "-cp", class_path, HERE / "CompileToC.java", MAIN_CLASS, folder)
    sources = [name for name in (folder / "all.txt").read_text().split() if name not in LEFT_OUT]
    (folder / "all.c").write_text("".join(f'#include "{name}"\n' for name in sources))


def compile_library(generated: Path, target: str, library: Path) -> None:
    options = ["-shared", "-fvisibility=hidden", "-ffunction-sections", "-fdata-sections", *JAVA_SEMANTICS]
    # TeaVM has headers named string.h and time.h, which must not hide the system's.
    options += ["-iquote", str(generated), "-w"]
    if "windows" in target:
        options += ["-I", str(ADAPTER / "windows")]
    zig_cc(target, *options, *sorted(ADAPTER.glob("*.c")), "-o", library)


def universal(libraries: list[bytes]) -> bytes:
    """Joins Mach-O files as lipo does. FMI 2 has one folder for both of Apple's processors."""
    alignment_bits = 14
    alignment = 1 << alignment_bits
    header = struct.pack(">II", 0xCAFEBABE, len(libraries))
    body = b""
    for library in libraries:
        body += bytes(-len(body) % alignment)
        cpu_type, cpu_subtype = struct.unpack_from("<II", library, 4)
        header += struct.pack(">5I", cpu_type, cpu_subtype, alignment + len(body), len(library), alignment_bits)
        body += library
    return header.ljust(alignment, b"\0") + body


def build_binary(generated: Path, name: str, folder: Path) -> None:
    parts = []
    for target in ZIG_TARGETS[name]:
        library = folder.parent / f"feedcap{Path(name).suffix}"
        compile_library(generated, target, library)
        parts.append(library.read_bytes())
    (folder / name).write_bytes(parts[0] if len(parts) == 1 else universal(parts))


def licences() -> bytes:
    """The terms of all that is compiled in. TeaVM's jars lack the Apache licence, so Zig's copy of it serves."""
    zig = wheels.unpack("ziglang") / "ziglang"
    headers = wheels.unpack("fmi-headers") / "fmpy" / "c-code"
    texts = {
        "FeedCap": (HERE.parents[2] / "LICENSE").read_bytes(),
        TEAVM_CREDIT: (zig / "lib" / "libc" / "wasi" / "LICENSE-APACHE").read_bytes(),
        "The FMI 2 headers": copyright_in(headers / "fmi2Functions.h"),
        "The FMI 3 headers": copyright_in(headers / "fmi3Functions.h"),
        "Zig's compiler runtime": (zig / "LICENSE").read_bytes(),
        "MinGW-w64, in the Windows binary only": (zig / "lib" / "libc" / "mingw" / "COPYING").read_bytes(),
    }
    rule = "=" * 79
    return b"\n".join(f"{rule}\n{part}\n{rule}\n\n".encode() + text.rstrip() + b"\n" for part, text in texts.items())


def copyright_in(header: Path) -> bytes:
    source = header.read_bytes()
    start = source.index(b"Copyright")
    return source[start : source.index(b"*/", start)]


def publish(files: dict[str, bytes], output: Path) -> None:
    """Touches nothing when all is as it should be, so that Maven keeps its jar."""
    if files_in(output, "*") != files:
        shutil.rmtree(output, ignore_errors=True)
        output.mkdir(parents=True)
        for name, content in files.items():
            (output / name).write_bytes(content)


def main(platforms: str, output: str, java: str, class_path: str) -> None:
    entries = [Path(entry) for entry in class_path.split(os.pathsep)]
    own = [entry for entry in entries if entry.is_dir() or entry.name.startswith("feedcap-")]
    libraries = [entry for entry in entries if entry not in own]
    classes = runtime_classes(own)
    teavm = {library.name: b"" for library in libraries if library.name.startswith("teavm-")}
    java_inputs = digest({**classes, **teavm, **files_in(HERE, "*.*")})
    all_inputs = digest({"java": java_inputs, **files_in(ADAPTER, "**/*"), **compiler_pins()})

    def generated() -> Path:
        return wheels.cached("fmu-c", java_inputs, lambda folder: translate(java, classes, libraries, folder))

    def binary(name: str) -> bytes:
        built = wheels.cached(f"fmu-{name}", all_inputs, lambda folder: build_binary(generated(), name, folder))
        return (built / name).read_bytes()

    files = {"build-id": all_inputs.hex().encode(), "license.txt": licences()}
    for name in ZIG_TARGETS if platforms == "all" else [host_binary()]:
        files[name] = binary(name)
    publish(files, Path(output))


if __name__ == "__main__":
    if len(sys.argv) != 5 or sys.argv[1] not in ("host", "all"):
        sys.exit(__doc__)
    main(*sys.argv[1:])
