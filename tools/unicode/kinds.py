#!/usr/bin/env python3
"""Writes src/unicode/kind_tables.rs and families.bin from ICU's copy of the Unicode Character Database."""

import sys
from itertools import groupby

import icu
from composition import compositions

LENGTH_BITS = 11
ZERO_WIDTH_SPACE, WORD_JOINER = 0x200B, 0x2060
ALPHABETIC = 0  # ICU's number for the property

# The layout of families.bin and these numbers are those of src/unicode/family.rs.
PAGE_LEN = 64
EXTENDS, COMPOSES = 0x20, 0x40
OTHER, DIGIT, BLANK, NO_BREAK_SPACE, LINE_END, HYPHEN, APOSTROPHE, CURRENCY, LETTER = range(9)
# The first and last characters of the alphabets whose numbers follow LETTER.
ALPHABETS: list[list[tuple[int, int]]] = [
    [(0x370, 0x3FF), (0x1F00, 0x1FFF)],  # Greek
    [(0x400, 0x52F)],  # Cyrillic
    [(0x590, 0x5FF), (0xFB1D, 0xFB4F)],  # Hebrew
    [(0x600, 0x6FF), (0x750, 0x77F), (0xFB50, 0xFEFC)],  # Arabic
    [(0x3041, 0x309F)],  # hiragana
    [(0x30A1, 0x30FF), (0x31F0, 0x31FF)],  # katakana
    [(0x3400, 0x9FFF), (0xF900, 0xFAFF)],  # ideographs
    [(0xAC00, 0xD7A3)],  # Hangul
]
LISTED: dict[int, list[int]] = {
    NO_BREAK_SPACE: [0xA0, 0x2007, 0x202F, WORD_JOINER],
    LINE_END: [0x0A, 0x0D, 0x85, 0x2028, 0x2029],
    BLANK: [0x09, 0x0B, 0x0C, ZERO_WIDTH_SPACE],
    HYPHEN: [0x2010],
    # The no-break hyphen too joins words and allows no line break.
    APOSTROPHE: [0x2019, 0x2011],
    CURRENCY: [0xA3, 0xA4, 0xA5, *range(0x20A0, 0x20D0)],
}


def extends(code: int) -> bool:
    is_jamo_tail = 0x1160 <= code <= 0x11FF
    is_skin_tone = 0x1F3FB <= code <= 0x1F3FF
    is_half_width_voicing = code in (0xFF9E, 0xFF9F)
    is_mark_or_format = icu.category(code) in ("Mn", "Mc", "Me", "Cf")
    if code in (ZERO_WIDTH_SPACE, WORD_JOINER):
        return False
    return is_mark_or_format or is_jamo_tail or is_skin_tone or is_half_width_voicing


def family(code: int) -> int:
    for number, codes in LISTED.items():
        if code in codes:
            return number
    if icu.call("u_hasBinaryProperty", code, ALPHABETIC) & 0xFF:
        for number, ranges in enumerate(ALPHABETS, LETTER + 1):
            if any(first <= code <= last for first, last in ranges):
                return number
        return LETTER
    return {"Zs": BLANK, "Nd": DIGIT}.get(icu.category(code), OTHER)


def family_table() -> bytes:
    """The number of each page of the Basic Multilingual Plane, then the different pages."""
    composing = {*compositions(), *range(0x1161, 0x11C3)}  # with the jamo that make syllables
    entries = bytes(family(code) | EXTENDS * extends(code) | COMPOSES * (code in composing) for code in range(0x10000))
    pages = [entries[at : at + PAGE_LEN] for at in range(0, len(entries), PAGE_LEN)]
    different = list(dict.fromkeys(pages))
    return bytes(map(different.index, pages)) + b"".join(different)


def table(name: str, comment: str, values: list[int]) -> str:
    rows = (" ".join(f"0x{v:X}," for v in values[at : at + 8]) for at in range(0, len(values), 8))
    body = "".join(f"    {row}\n" for row in rows)
    return f"\n/// {comment}\n#[rustfmt::skip]\npub static {name}: [u32; {len(values)}] = [\n{body}];\n"


def main() -> None:
    codes = range(sys.maxunicode + 1)
    spans = [list(span) for is_wanted, span in groupby(codes, extends) if is_wanted]
    ranges = [span[0] << LENGTH_BITS | len(span) for span in spans]
    zeros = [code for code in codes if icu.category(code) == "Nd" and icu.digit_value(code) == 0]
    (icu.PROJECT / "src/unicode/kind_tables.rs").write_text(
        f"//! Written by tools/unicode/kinds.py from Unicode {icu.UNICODE_VERSION}. Do not edit.\n"
        f"\npub const LENGTH_BITS: u32 = {LENGTH_BITS};\n"
        + table("EXTENDERS", "Ranges of marks and format characters: the first, then the length.", ranges)
        + table("ZEROS", "The zero of each set of decimal digits.", zeros)
    )
    (icu.PROJECT / "src/unicode/families.bin").write_bytes(family_table())


if __name__ == "__main__":
    main()
