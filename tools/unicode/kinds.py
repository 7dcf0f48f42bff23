#!/usr/bin/env python3
"""Writes src/unicode/kind_tables.rs from ICU's copy of the Unicode Character Database."""

import sys
from itertools import groupby

import icu

LENGTH_BITS = 11
ZERO_WIDTH_SPACE, WORD_JOINER = 0x200B, 0x2060


def extends(code: int) -> bool:
    is_jamo_tail = 0x1160 <= code <= 0x11FF
    is_skin_tone = 0x1F3FB <= code <= 0x1F3FF
    is_half_width_voicing = code in (0xFF9E, 0xFF9F)
    is_mark_or_format = icu.category(code) in ("Mn", "Mc", "Me", "Cf")
    if code in (ZERO_WIDTH_SPACE, WORD_JOINER):
        return False
    return is_mark_or_format or is_jamo_tail or is_skin_tone or is_half_width_voicing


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


if __name__ == "__main__":
    main()
