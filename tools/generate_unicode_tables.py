#!/usr/bin/env python3
"""Writes the Unicode tables that the library embeds.

    python3 tools/generate_unicode_tables.py UCD_DIRECTORY src/BinSketch/Features/Text/unicode-15.0.0.bin

Stored features depend on these tables, so no value may ever change. UnicodeTables.cs reads it:
four sections, each a count and its rows, every number an unsigned LEB128.

    properties       length of a run of code points, their CodePointProperties
    decompositions   step from the last code point, length, full canonical decomposition
    foldings         step from the last code point, length, NFKC_Casefold
    compositions     first, second, composite
"""

import sys
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

VERSION = "15.0.0"
CODE_POINTS = 0x110000
SEPARATOR, SPACE, SPACED, UNSPACED, MARK = (kind << 8 for kind in range(5))
DECOMPOSES = 1 << 11
FOLDS = 1 << 12
COMPOSES_BACKWARD = 1 << 13
SIGN = 1 << 14
PICTOGRAPH = 1 << 15
# Punctuation that works as a sign, and symbols that work as punctuation or stand for a lost character.
OTHER_SIGNS = set(map(ord, "#%&@*‰"))
NOT_SYMBOLS = {ord("`"), 0xFFFC, 0xFFFD}
# With its unassigned code points, which later emoji fill.
EMOJI_BLOCKS = range(0x1F000, 0x1FB00)
UNSPACED_SCRIPTS = {
    "Han",
    "Hiragana",
    "Katakana",
    "Bopomofo",
    "Yi",
    "Tangut",
    "Nushu",
    "Khitan_Small_Script",
    "Thai",
    "Lao",
    "Khmer",
    "Myanmar",
    "Tibetan",
    "Tai_Le",
    "New_Tai_Lue",
    "Tai_Tham",
    "Tai_Viet",
    "Ahom",
    "Javanese",
    "Balinese",
    "Buginese",
}
# Letters of the Common script that only Han and kana use: the closing, repeat, masu and prolonged sound marks.
UNSPACED_COMMON = {0x3006, *range(0x3031, 0x3036), 0x303C, 0x30FC}
HANGUL_VOWELS_AND_FINALS = {*range(0x1161, 0x1176), *range(0x11A8, 0x11C3)}


def rows(path: Path) -> Iterator[tuple[range, list[str]]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    if lines[0].startswith("#") and VERSION not in lines[0]:
        sys.exit(f"{path} is not from Unicode {VERSION}: {lines[0]}")
    for line in lines:
        if data := line.partition("#")[0].strip():
            points, *fields = (field.strip() for field in data.split(";"))
            first, _, last = points.partition("..")
            yield range(int(first, 16), int(last or first, 16) + 1), fields


def parse(sequence: str) -> list[int]:
    return [int(point, 16) for point in sequence.split()]


def kind(category: str, unspaced: bool) -> int:
    if category[0] not in "LNM":
        return SEPARATOR
    if unspaced and category != "Nd":
        return UNSPACED
    return MARK if category[0] == "M" else SPACED


def symbol_flag(category: str, point: int) -> int:
    if point in NOT_SYMBOLS:
        return 0
    if category == "So" or (point in EMOJI_BLOCKS and category in {"Sk", "Cn"}):
        return PICTOGRAPH
    return SIGN if category[0] == "S" or point in OTHER_SIGNS else 0


def mapping_section(mapping: dict[int, list[int]]) -> list[int]:
    numbers = [len(mapping)]
    last = 0
    for point, target in sorted(mapping.items()):
        numbers += [point - last, len(target), *target]
        last = point
    return numbers


def tables(ucd: Path) -> list[int]:
    unspaced = UNSPACED_COMMON | {
        p for points, f in rows(ucd / "Scripts.txt") if f[0] in UNSPACED_SCRIPTS for p in points
    }
    properties = [SEPARATOR] * CODE_POINTS
    for points, fields in rows(ucd / "extracted/DerivedGeneralCategory.txt"):
        for point in points:
            properties[point] = kind(fields[0], point in unspaced) | symbol_flag(fields[0], point)
    for point in (p for points, f in rows(ucd / "PropList.txt") if f[0] == "White_Space" for p in points):
        properties[point] = SPACE

    canonical: dict[int, list[int]] = {}
    for points, fields in rows(ucd / "UnicodeData.txt"):
        properties[points[0]] |= int(fields[2])
        if fields[4] and not fields[4].startswith("<"):
            canonical[points[0]] = parse(fields[4])

    def decompose(point: int) -> list[int]:
        return [p for part in canonical[point] for p in decompose(part)] if point in canonical else [point]

    derived = list(rows(ucd / "DerivedNormalizationProps.txt"))
    foldings = {p: parse(f[1]) for points, f in derived if f[0] == "NFKC_CF" for p in points}
    excluded = {p for points, f in derived if f[0] == "Full_Composition_Exclusion" for p in points}
    compositions = sorted((*pair, point) for point, pair in canonical.items() if point not in excluded)
    seconds = HANGUL_VOWELS_AND_FINALS | {row[1] for row in compositions}
    for flag, flagged in (DECOMPOSES, set(canonical)), (FOLDS, set(foldings)), (COMPOSES_BACKWARD, seconds):
        for point in flagged:
            properties[point] |= flag

    runs = [(len(list(run)), value) for value, run in groupby(properties)]
    return [
        len(runs),
        *(number for run in runs for number in run),
        *mapping_section({point: decompose(point) for point in canonical}),
        *mapping_section(foldings),
        len(compositions),
        *(number for row in compositions for number in row),
    ]


def leb128(number: int) -> bytes:
    return bytes([number]) if number < 0x80 else bytes([number & 0x7F | 0x80]) + leb128(number >> 7)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    Path(sys.argv[2]).write_bytes(b"".join(map(leb128, tables(Path(sys.argv[1])))))
