"""Fails if a native library needs a newer glibc or macOS than the tag of its wheel says.

It checks every file of the wheel that is given, and for the other platforms the libraries in the NuGet packages.
"""

import ast
import json
import re
import struct
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[1]

MACH_O_MAGIC = b"\xcf\xfa\xed\xfe"
MACH_O_HEADER_BYTES = 32
# The load commands that name the oldest macOS, and where in each that version is.
VERSION_OFFSETS = {0x24: 8, 0x32: 12}

Version = tuple[int, int]


def oldest_system(binary: bytes) -> Version | None:
    """The version of glibc or macOS that a binary needs; None for any other file."""
    if binary.startswith(b"\x7fELF"):
        needed = re.findall(rb"\0GLIBC_(\d+)\.(\d+)", binary)
        return max(((int(major), int(minor)) for major, minor in needed), default=None)
    if binary.startswith(MACH_O_MAGIC):
        (commands,) = struct.unpack_from("<I", binary, 16)
        offset = MACH_O_HEADER_BYTES
        for _ in range(commands):
            command, size = struct.unpack_from("<II", binary, offset)
            if command in VERSION_OFFSETS:
                _, minor, major = struct.unpack_from("<BBH", binary, offset + VERSION_OFFSETS[command])
                return major, minor
            offset += size
    return None


def faults(tag: str, files: Iterator[tuple[str, bytes]]) -> Iterator[str]:
    stated = re.match(r"(?:manylinux|macosx)_(\d+)_(\d+)_", tag)
    promised = (int(stated[1]), int(stated[2])) if stated else (0, 0)
    needs = {name: needed for name, content in files if (needed := oldest_system(content))}
    if not needs and not tag.startswith("win"):
        yield f"No native library was found for {tag}."
    for name, (major, minor) in needs.items():
        if (major, minor) > promised:
            yield f"{name} needs version {major}.{minor} of its system, and the tag is {tag}."


def wheel_files(wheel: Path) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(wheel) as archive:
        for name in archive.namelist():
            yield name, archive.read(name)


def package_files(runtime: str) -> Iterator[tuple[str, bytes]]:
    assets = json.loads((REPOSITORY / "src/BinSketch.Cli/obj/project.assets.json").read_text())
    for folder in assets["packageFolders"]:
        for library in assets["libraries"].values():
            for path in Path(folder, library["path"]).glob(f"runtimes/{runtime}/native/*"):
                yield str(path), path.read_bytes()


def platforms() -> dict[str, str]:
    """The table in setup.py, which would start a build if it were imported."""
    table = re.search(r"^PLATFORMS = (\{.*?\})", (REPOSITORY / "clients/python/setup.py").read_text(), re.S | re.M)
    if table is None:
        sys.exit("setup.py has no table PLATFORMS.")
    return dict(ast.literal_eval(table[1]))


def main() -> None:
    wheel = Path(sys.argv[1])
    found = list(faults(wheel.stem.split("-")[-1], wheel_files(wheel)))
    for runtime, tag in platforms().items():
        found += faults(tag, package_files(runtime))
    if found:
        sys.exit("\n".join([*found, "Correct PLATFORMS in clients/python/setup.py, and the table in python.md."]))


if __name__ == "__main__":
    main()
