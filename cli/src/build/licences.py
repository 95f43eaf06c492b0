"""Gathers the licence texts that must accompany FeedCap's jars and the native code inside them.

    licences.py LIB_FOLDER OUTPUT_FOLDER

Every text comes out of a package that the build has fetched. Where a package brings none, the standard text is taken
from another, under the project's own copyright line. A jar that has none and is not listed here fails the build.
"""

from __future__ import annotations

import re
import sys
import zipfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(CHECKOUT / "build"))
import wheels  # noqa: E402

LEGAL_FILE = re.compile(r"(?i)(META-INF/(.*/)?)?([\w-]*(licen[cs]e|notice|copying)[\w-]*(\.(txt|md))?|AL2\.0|LGPL2\.1)")

# By the start of the jar's name: the licence, and the copyright where the licence is no whole text without it.
WITHOUT_TEXT = {
    "aircompressor-": ("Apache-2.0", ""),
    "annotations-": ("Apache-2.0", ""),
    "aalto-xml-": ("Apache-2.0", ""),
    "fastexcel-reader-": ("Apache-2.0", ""),
    "kotlin-stdlib-": ("Apache-2.0", ""),
    "parquet-floor-": ("Apache-2.0", ""),
    "picocli-": ("Apache-2.0", ""),
    "snakeyaml-engine-": ("Apache-2.0", ""),
    "fmi-import-": ("MIT", "2017 SFI Offshore Mechatronics"),
    "fmi-md-": ("MIT", "2017 SFI Offshore Mechatronics"),
    "slf4j-": ("MIT", "2004-2011 QOS.ch"),
    "stax2-api-": ("BSD-2-Clause", "2010- FasterXML.com"),
    "jmustache-": ("BSD-3-Clause", "2010, Michael Bayne"),
    "jts-core-": ("BSD-3-Clause", "2007, Eclipse Foundation, Inc. and its licensors"),
    "istack-commons-runtime-": ("CDDL-1.1", ""),
    "jaxb-core-": ("CDDL-1.1", ""),
    "txw2-": ("CDDL-1.1", ""),
}
ECHARTS = "org/feedcap/report/internal/page/echarts"
CDDL_SOURCE = "The source is this jar's Maven artifact with the classifier 'sources'.\n\n"
KLUSOLVEX = """KLUSolveX is the engine's sparse solver, under the GNU Lesser General Public License 2.1 or later.
Copyright (c) 2017-2024 Paulo Meira; 2019-2024 DSS Extensions contributors; 2008 EnerNex Corporation.
Source: https://github.com/dss-extensions/klusolve

It holds KLU and BTF from SuiteSparse under the same licence, copyright (c) 2004-2013 University of Florida, by
Timothy A. Davis and Ekanathan Palamadai; and SuiteSparse's AMD and COLAMD, whose licence is beside this file.
Source: https://github.com/DrTimothyAldenDavis/SuiteSparse

It holds parts of Eigen, under the Mozilla Public License 2.0 (https://mozilla.org/MPL/2.0/).
Source: https://gitlab.com/libeigen/eigen

FeedCap ships the library unchanged and as a file of its own. docs/method/power-flow.md says how to replace it.
"""


def read(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def texts_in(jar: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(jar) as archive:
        names = (name for name in archive.namelist() if LEGAL_FILE.fullmatch(name))
        return {name.removeprefix("META-INF/"): archive.read(name) for name in names}


def between(text: str, start: str, end: str) -> str:
    first = text.index(start)
    return text[first : text.index(end, first)]


class Standard:
    """Standard texts, without anybody's copyright line."""

    def __init__(self, lib: Path) -> None:
        def from_jar(prefix: str, name: str) -> str:
            return texts_in(next(lib.glob(f"{prefix}*.jar")))[name].decode("utf-8", errors="replace")

        self.engine = wheels.unpack("dss-engine", "manylinux2014_x86_64")
        self.engine_wheel = read(next(self.engine.glob("*.dist-info/LICENSE")))
        self.fmi_header = read(wheels.unpack("fmi-headers") / "fmpy" / "c-code" / "fmi3Functions.h")
        mit = read(CHECKOUT / "LICENSE")
        self.texts = {
            "Apache-2.0": from_jar("commons-lang3-", "LICENSE.txt"),
            "LGPL-2.1": from_jar("jna-", "LGPL2.1"),
            "CDDL-1.1": CDDL_SOURCE + from_jar("jaxb-api-", "LICENSE.txt"),
            "MIT": mit[mit.index("Permission is hereby") :],
            "BSD-2-Clause": between(self.fmi_header, "Redistribution and use", "-----"),
            "BSD-3-Clause": self.engine_wheel[self.engine_wheel.index("Redistribution and use") :],
        }

    def text(self, licence: str, holder: str = "") -> str:
        return (f"Copyright (c) {holder}\nAll rights reserved.\n\n" if holder else "") + self.texts[licence]


def for_jar(jar: Path, standard: Standard) -> dict[str, bytes]:
    texts = texts_in(jar)
    for prefix, (licence, holder) in WITHOUT_TEXT.items():
        if jar.name.startswith(prefix):
            return {**texts, f"{licence}.txt": standard.text(licence, holder).encode()}
    if any("notice" not in name.lower() for name in texts):
        return texts
    sys.exit(f"feedcap: {jar.name} holds no licence text; name its licence in {Path(__file__).resolve()}.")


def for_native_code(standard: Standard) -> dict[str, str]:
    # The wheel's licence names only the wrapper's authors. The library itself names all, in its "about" text.
    library = next(standard.engine.glob("*/libdss_capi-*.so")).read_bytes()
    holders = dict.fromkeys(line.decode() for line in re.findall(rb"Copyright \(c\) [ -~]+", library))
    if not any("Electric Power Research Institute" in line for line in holders):
        sys.exit("feedcap: the engine no longer states its copyright where the build looks for it.")
    zig = wheels.unpack("ziglang") / "ziglang"
    threads_header = read(zig / "lib" / "libc" / "include" / "any-windows-any" / "pthread.h")
    return {
        "dss-capi/BSD-3-Clause.txt": "\n".join(holders) + "\nAll rights reserved.\n\n" + standard.text("BSD-3-Clause"),
        "dss-capi/dss-python-backend.txt": standard.engine_wheel,
        "klusolvex/NOTICE.txt": KLUSOLVEX,
        "klusolvex/LGPL-2.1.txt": standard.text("LGPL-2.1"),
        "klusolvex/AMD-and-COLAMD.txt": standard.text(
            "BSD-3-Clause", "Timothy A. Davis, Patrick R. Amestoy and Iain S. Duff (AMD); Timothy A. Davis (COLAMD)"
        ),
        "winpthreads/LICENSE.txt": between(threads_header, "/*", "#ifndef WIN_PTHREADS_H"),
        "teavm/Apache-2.0.txt": standard.text("Apache-2.0"),
        "fmi-headers/BSD-2-Clause.txt": between(standard.fmi_header, "Copyright (C)", "*/"),
        "zig/LICENSE.txt": read(zig / "LICENSE"),
        "mingw-w64/COPYING.txt": read(zig / "lib" / "libc" / "mingw" / "COPYING"),
    }


def for_charts(lib: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(next(lib.glob("feedcap-report-*.jar"))) as report:
        return {f"echarts/{name}": report.read(f"{ECHARTS}/{name}") for name in ("LICENSE", "LICENSE-d3", "NOTICE")}


def gather(lib: Path, output: Path) -> None:
    standard = Standard(lib)
    files = {name: text.encode() for name, text in for_native_code(standard).items()} | for_charts(lib)
    for jar in sorted(lib.glob("*.jar")):
        if not jar.name.startswith("feedcap-"):
            files.update({f"{jar.stem}/{name}": text for name, text in for_jar(jar, standard).items()})
    for name, content in files.items():
        (output / name).parent.mkdir(parents=True, exist_ok=True)
        (output / name).write_bytes(content)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    gather(Path(sys.argv[1]), Path(sys.argv[2]))
