#!/usr/bin/env python3
"""Hold `itlkit shape` to HarfBuzz on random 'mort' tables, and to FriBidi on real words.

Usage: shape_witness.py ITLKIT [TABLES]. It needs uharfbuzz, and Debian's libfribidi0, hunspell-ar
and myspell-fa. The tables are packed here, so that they owe nothing to our own compiler.
"""

import ctypes
import random
import struct
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import uharfbuzz

PROGRAM: str = sys.argv[1]
TABLE_COUNT: int = int(sys.argv[2]) if len(sys.argv) > 2 else 150
RANDOM: random.Random = random.Random(1984)

# Glyphs 1 to 8 are used, and each table keeps to them.
GLYPHS: int = 9
PRIVATE_USE: int = 0xE000
CLASSES: int = 7
STATES: int = 4
ENTRIES: int = 8
DONT_ADVANCE: int = 0x4000


def words(numbers: Iterable[int]) -> bytes:
    return b"".join(struct.pack(">H", number & 0xFFFF) for number in numbers)


def glyph() -> int:
    return RANDOM.randrange(1, GLYPHS)


def sometimes(value: int) -> int:
    return RANDOM.choice([0, value])


def state_table(list_lens: list[int], entry_len: int, entry: Callable[[list[int]], list[int]]) -> tuple[bytes, list[int]]:
    """All up to the lists, and their offsets. `entry` gives the words after an entry's next state."""
    classes = words([1, GLYPHS - 1]) + bytes(RANDOM.choice([1, 4, 4, 5, 5, 6]) for _ in range(GLYPHS - 1))
    classes_at = 8 + 2 * len(list_lens)
    states_at = classes_at + len(classes)
    entries_at = states_at + CLASSES * STATES
    offsets = [entries_at + entry_len * ENTRIES + sum(list_lens[:index]) for index in range(len(list_lens))]
    # Only the last entry stays at its glyph. It leads to the last state, which does not use it.
    rows = bytes(RANDOM.randrange(ENTRIES - (state == STATES - 1)) for state in range(STATES) for _ in range(CLASSES))
    entries = b""
    for index in range(ENTRIES):
        stays = index == ENTRIES - 1
        flags, *operands = entry(offsets)
        next_state = STATES - 1 if stays else RANDOM.randrange(STATES)
        entries += words([states_at + CLASSES * next_state, flags | stays * DONT_ADVANCE, *operands])
    return words([CLASSES, classes_at, states_at, entries_at, *offsets]) + classes + rows + entries, offsets


def rearrangement() -> bytes:
    return state_table([], 4, lambda _: [sometimes(sometimes(0x8000)) | sometimes(0x2000) | RANDOM.randrange(16)])[0]


def contextual() -> bytes:
    def entry(offsets: list[int]) -> list[int]:
        return [sometimes(0x8000), *(sometimes(offsets[0] // 2 + RANDOM.randrange(20)) for _ in range(2))]

    return state_table([64], 8, entry)[0] + words(sometimes(glyph()) for _ in range(32))


def ligature() -> bytes:
    # Lists of 2, 3 and 4 actions. The first of each uses components that hold the list's offset.
    def entry(offsets: list[int]) -> list[int]:
        return [RANDOM.choice([0, 0x8000, 0x8000]) | sometimes(offsets[0] + 4 * RANDOM.choice([0, 2, 5]))]

    head, (_, components_at, ligatures_at) = state_table([36, 4 * GLYPHS, 32], 4, entry)
    actions = b""
    for count in (2, 3, 4):
        for index in range(count):
            # None stores before the last: HarfBuzz would go on with an index in place of the sum.
            flags = 0x8000_0000 | sometimes(0x4000_0000) if index == count - 1 else 0
            actions += struct.pack(">I", flags | components_at // 2 + GLYPHS * (index > 0))
    components = [base + 2 * RANDOM.randrange(4) for base in (ligatures_at, 0) for _ in range(GLYPHS)]
    return head + actions + words(components) + words(glyph() for _ in range(16))


def noncontextual() -> bytes:
    def units(kind: int, size: int, content: list[int]) -> bytes:
        return words([kind, size, 2, 2 * size, 1, 0, *content])

    return RANDOM.choice([
        words([0, *(glyph() for _ in range(GLYPHS))]),
        units(2, 6, [3, 2, glyph(), 7, 5, glyph()]),
        units(4, 6, [3, 2, 24, 7, 5, 28]) + words(glyph() for _ in range(5)),
        units(6, 4, [2, glyph(), 6, glyph()]),
        words([8, 3, 4, *(glyph() for _ in range(4))]),
    ])


def chain() -> bytes:
    subtables = b""
    count = RANDOM.randint(1, 3)
    for _ in range(count):
        kind, make = RANDOM.choice([(0, rearrangement), (1, contextual), (2, ligature), (4, noncontextual)])
        body = make()
        coverage = kind | RANDOM.choice([0, 0, 0, 0x2000, 0x4000, 0x4000, 0x8000, 0xA000])
        subtables += struct.pack(">HHI", 8 + len(body), coverage, RANDOM.choice([1, 1, 1, 2, 3, 4])) + body
    return struct.pack(">IIHH", 3, 12 + len(subtables), 0, count) + subtables


def harfbuzz_font(mort: bytes) -> uharfbuzz.Font:
    cmap = struct.pack(">HHHHIHHIIIIII", 0, 1, 3, 10, 12, 12, 0, 28, 0, 1, PRIVATE_USE, PRIVATE_USE + GLYPHS - 1, 0)
    tables = {b"cmap": cmap, b"maxp": struct.pack(">IHH", 0x5000, GLYPHS, 0), b"mort": mort}
    directory = struct.pack(">IHHHH", 0x10000, len(tables), 0, 0, 0)
    offset = len(directory) + 16 * len(tables)
    for tag, table in tables.items():
        directory += struct.pack(">4sIII", tag, 0, offset, len(table))
        offset += len(table)
    return uharfbuzz.Font(uharfbuzz.Face(directory + b"".join(tables.values())))


def harfbuzz(font: uharfbuzz.Font, text: list[int]) -> list[int]:
    buffer = uharfbuzz.Buffer()
    buffer.add_codepoints([PRIVATE_USE + number for number in text])
    buffer.direction = "ltr"
    buffer.script = "Zyyy"
    uharfbuzz.shape(font, buffer)
    return [info.codepoint for info in buffer.glyph_infos]


def itlkit(arguments: list[str], lines: list[str]) -> list[str]:
    text = "".join(line + "\n" for line in lines)
    return subprocess.run([PROGRAM, *arguments], input=text, stdout=subprocess.PIPE, check=True, encoding="utf-8").stdout.split("\n")[:-1]


def check_tables(folder: Path) -> None:
    changed = 0
    path = folder / "random.itl5"
    for index in range(TABLE_COUNT):
        chains = [chain() for _ in range(RANDOM.randint(1, 2))]
        mort = struct.pack(">II", 0x10000, len(chains)) + b"".join(chains)
        path.write_bytes(struct.pack(">IH6x4s4xII", 0x10000, 1, b"mort", 28, len(mort)) + mort)
        texts = [[glyph() for _ in range(RANDOM.randint(1, 14))] for _ in range(40)]
        ours = itlkit(["shape", "--numbers", "-l", "ar_EG", "--from", str(path)], [" ".join(map(str, it)) for it in texts])
        font = harfbuzz_font(mort)
        for text, line in zip(texts, ours, strict=True):
            theirs = harfbuzz(font, text)
            assert [int(it) for it in line.split()] == theirs, (mort.hex(), text, line, theirs)
            changed += theirs != text
        if index % 5 == 0:
            assert not any(line.startswith("bytes") for line in itlkit(["dump", str(path)], [])), mort.hex()
    assert changed > 20 * TABLE_COUNT, "the tables change too little to prove anything"
    print(f"HarfBuzz {uharfbuzz.version_string()}: {40 * TABLE_COUNT} texts agree, of which the tables change {changed}")


def fribidi(library: ctypes.CDLL, line: str, direction: int) -> str:
    room = ctypes.create_unicode_buffer(len(line) + 1)
    base = ctypes.c_uint32(direction)
    assert library.fribidi_log2vis(ctypes.c_wchar_p(line), len(line), ctypes.byref(base), room, None, None, None)
    # It leaves a filler where two letters became a ligature.
    return room.value.replace("\ufeff", "")


def mixed_line(vocabulary: list[str]) -> str:
    def piece() -> str:
        word = RANDOM.choice(vocabulary)
        vowelled = "".join(letter + RANDOM.choice(["", "\u064e", "\u0651"]) for letter in word if letter.isalpha()) or word
        return RANDOM.choice([word, word, word, vowelled, "Mac OS", "7.5", "١٩٨٤", "۱۳۶۳", "12%", "-3", word + "،"])

    frames = ["{}", "{}", "{}", "({})", "[{}]", "«{}»", "{}.", "<{}", "{}}}"]
    return " ".join(RANDOM.choice(frames).format(piece()) for _ in range(RANDOM.randint(2, 7)))


def dictionary(name: str) -> list[str]:
    entries = Path(f"/usr/share/hunspell/{name}.dic").read_text(encoding="utf-8").splitlines()
    stems = [entry.split("/")[0].strip() for entry in entries]
    return RANDOM.sample([it for it in stems if it and all("\u0621" <= c <= "\u06d3" or c == "\u200c" for c in it)], 10_000)


def check_locales() -> None:
    library = ctypes.CDLL("libfribidi.so.0")
    directions = {"auto": 0x40, "ltr": 0x110, "rtl": 0x111}
    hebrew = ["שלום", "עולם", "ספר", "מקינטוש", "שָׁלוֹם"]
    for locale, vocabulary in [("ar_EG", dictionary("ar")), ("fa_IR", dictionary("fa_IR")), ("he_IL", hebrew)]:
        count = 0
        for name, direction in directions.items():
            lines = [mixed_line(vocabulary) for _ in range(500)] + (vocabulary if name == "auto" else [])
            ours = itlkit(["shape", "-l", locale, "--visual", "--direction", name], lines)
            for line, shaped in zip(lines, ours, strict=True):
                theirs = fribidi(library, line, direction)
                assert shaped == theirs, (locale, name, ascii(line), ascii(shaped), ascii(theirs))
            count += len(lines)
        print(f"FriBidi: {count} words and lines of {locale} agree")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        check_tables(Path(temporary))
    check_locales()
