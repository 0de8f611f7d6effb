#!/usr/bin/python3
"""Runs clang-tidy, with Clang's warnings, on what a build folder compiles. Usage: lint.py BUILD_FOLDER [FILE.cpp...]

The sources of a unit are joined into one file. That parses their headers once, as the build does, and yet each source
counts as the main file, which several checks and warnings ask for. Findings are given at their places in the sources.
"""
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIDY = ["clang-tidy-22", "--quiet", "--checks=clang-diagnostic-*", f"--config-file={ROOT}/.clang-tidy"]
# What only GCC knows, and the level of optimisation, so that one precompiled header serves all levels.
LEFT_OUT = ("-Wno-subobject-linkage", "--param=", "-O")


def sources_of(file: Path) -> list[Path]:
    if file.parent.name == "Unity":
        return [Path(name) for name in re.findall(r'#include "(.*)"', file.read_text())]
    return [] if BUILD in file.parents else [file]


def join(sources: list[Path], joined: Path) -> list[tuple[Path, int]]:
    """Returns each line's origin. An include that an earlier source has made is left out, as it is no duplicate."""
    lines, origins, included = [], [], set()
    for source in sources:
        own = source.read_text().splitlines()
        lines += ["" if line in included else line for line in own]
        origins += [(source, number + 1) for number in range(len(own))]
        included |= {line for line in own if line.startswith("#include")}
    joined.write_text("\n".join(lines) + "\n")
    return origins


def flags_of(entry: dict[str, str]) -> list[str]:
    words = shlex.split(entry["command"])
    # CMake puts the options for a precompiled header last.
    own = takewhile(lambda word: word not in ("-Winvalid-pch", "-o"), words[1:])
    flags = [word for word in own if not word.startswith(LEFT_OUT)]
    flags += ["-UNDEBUG"] if "-Wall" in flags else ["-UNDEBUG", "-w"]
    return [*flags, f"--warning-suppression-mappings={ROOT}/cmake/not-ours.txt"]


def header_set_of(entry: dict[str, str]) -> str | None:
    found = re.search(r"/sough_headers_([a-z]+)", entry["command"])
    return found and found[1]


def precompile(maker: dict[str, str]) -> list[str]:
    """Makes Clang's version of a set of precompiled headers, and returns the options that use it."""
    output = f"{BUILD}/{header_set_of(maker)}.lint.pch"
    subprocess.run(["clang++-22", *flags_of(maker), "-fpch-instantiate-templates", "-w", "-x", "c++-header",
                    maker["file"].removesuffix(".cxx"), "-o", output], cwd=maker["directory"], check=True)
    return ["-include-pch", output]


def check(entry: dict[str, str], sources: list[Path]) -> bool:
    file, origins = Path(entry["file"]), []
    if file.parent.name == "Unity":
        file = file.with_suffix(".lint.cpp")
        origins = join(sources, file)
    result = subprocess.run([*TIDY, str(file), "--", *flags_of(entry), *precompiled.get(header_set_of(entry), [])],
                            cwd=entry["directory"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode != 0:
        text = re.sub(re.escape(f"{BUILD}/include/") + r"\w+", str(ROOT), result.stdout)
        if origins:
            text = re.sub(re.escape(str(file)) + r":(\d+)", lambda place: "%s:%d" % origins[int(place[1]) - 1], text)
        print(text, flush=True)
    return result.returncode == 0


if len(sys.argv) < 2:
    sys.exit(__doc__)
BUILD = Path(sys.argv[1]).resolve()
wanted = {Path(name).resolve() for name in sys.argv[2:]}
entries = json.loads((BUILD / "compile_commands.json").read_text())
# For a few files it would not pay.
makers = {header_set_of(entry): entry for entry in entries if entry["file"].endswith("cmake_pch.hxx.cxx") and not wanted}
units = []
for unit in entries:
    if members := [source for source in sources_of(Path(unit["file"])) if not wanted or source in wanted]:
        units.append((unit, members))
units.sort(key=lambda unit: -sum(source.stat().st_size for source in unit[1]))
with ThreadPoolExecutor(1 if wanted else os.cpu_count()) as pool:
    precompiled = dict(zip(makers, pool.map(precompile, makers.values())))
    passed = list(pool.map(lambda unit: check(*unit), units))
print(f"clang-tidy: {passed.count(True)} of {len(passed)} units are clean", file=sys.stderr)
sys.exit(0 if passed and all(passed) else 1)
