#!/usr/bin/env python3
"""Writes src/unicode/root.bin: CLDR's root order and the canonical decompositions, from ICU.

src/unicode/root.rs reads the file, and describes its sections. ICU's weights are only ranked here.
Ideographs and unassigned characters get weights from their code points instead.
"""

import struct
import zlib
from dataclasses import dataclass
from typing import NamedTuple

import icu

OUTPUT = icu.PROJECT / "src/unicode/root.bin"
ROOT = icu.Collator("und")

# The kinds of run. One below EXPANSION is an index into the traits.
EXPANSION, DECOMPOSITION, CORE_IDEOGRAPH, OTHER_IDEOGRAPH, UNASSIGNED, HANGUL = 0xE0, 0xF4, 0xFC, 0xFD, 0xFE, 0xFF
HAS_CONTEXT, CONTINUES, LEADING_VOWEL, CONSONANT = 1, 2, 4, 8
# The pages of 256 characters that hold anything: up to the last ideograph, then the tags.
PAGES: list[int] = [*range(0x335), 0xE00, 0xE01]
HANGUL_SYLLABLES = range(0xAC00, 0xD7A4)

CORE_IDEOGRAPHS_BASE, OTHER_IDEOGRAPHS_BASE, UNASSIGNED_BASE, TRAILING_BASE = 0x10000, 0x20000, 0x60000, 0x170010
ICU_COMMON = 0x0500
ICU_FIRST_TRAILING = 0xFF00_0000
CASE_BITS = 0xC000
# ICU marks the start of each script with a contraction of this noncharacter and one of its letters.
GROUP_MARK = "\ufdd1"
NONCHARACTERS = "\ufdd0\ufdd1"
SPECIAL_GROUPS: list[str] = ["spac", "punc", "symb", "curr", "digi"]


class Traits(NamedTuple):
    secondary: int
    tertiary: int
    combining_class: int = 0
    flags: int = 0


class Context(NamedTuple):
    first: str
    prefix: str
    suffix: str


@dataclass
class Run:
    start: int
    kind: int
    value: int


def is_decomposed(text: str) -> bool:
    return icu.normalize(icu.NFD, text) == text


def implicit_kind(code: int) -> int | None:
    if icu.is_ideograph(code):
        return CORE_IDEOGRAPH if 0x4E00 <= code <= 0xFFFF else OTHER_IDEOGRAPH
    if icu.category(code) in ("Cn", "Co") and code not in (0xFFFE, 0xFFFF):
        return UNASSIGNED
    return None


def read_contexts() -> tuple[dict[Context, list[icu.Element]], dict[str, int]]:
    """The mappings of several characters, and the flags that announce them."""
    contractions = ROOT.contractions(with_prefixes=False)
    mappings: dict[Context, list[icu.Element]] = {}
    flags: dict[str, int] = {}
    swaps: set[str] = set()

    def flag(character: str, bit: int) -> None:
        flags[character] = flags.get(character, 0) | bit

    for text in ROOT.contractions(with_prefixes=True):
        if text[0] in NONCHARACTERS or not is_decomposed(text):
            continue
        elements = ROOT.elements(text)
        if text not in contractions:
            mappings[Context(text[-1], text[:-1], "")] = elements[len(ROOT.elements(text[:-1])) :]
            flag(text[-1], HAS_CONTEXT)
        elif icu.category(ord(text[0])) == "Lo" and elements == ROOT.elements(text[1]) + ROOT.elements(text[0]):
            swaps.add(text)
            flag(text[0], LEADING_VOWEL)
            flag(text[1], CONSONANT | CONTINUES)
        else:
            mappings[Context(text[0], "", text[1:])] = elements
            flag(text[0], HAS_CONTEXT)
            for later in text[1:]:
                flag(later, CONTINUES)

    # Two flags stand for the 800 contractions of Thai and its like.
    vowels = {text[0] for text in swaps}
    consonants = {text[1] for text in swaps}
    assert swaps == {v + c for v in vowels for c in consonants if ord(v) >> 7 == ord(c) >> 7}
    return mappings, flags


class Weights:
    """ICU's weights as ours. The gaps between ours are room for tailorings."""

    def __init__(self, elements: list[icu.Element], group_starts: list[int]) -> None:
        *scripts, unassigned = group_starts
        primaries = {element.primary for element in elements}
        ranked = sorted({0, *scripts, *(primary for primary in primaries if primary < scripts[-1])})
        self.primaries = {primary: rank for rank, primary in enumerate(ranked)}
        self.primaries[unassigned] = UNASSIGNED_BASE
        trailing = sorted(primary for primary in primaries if primary >= ICU_FIRST_TRAILING)
        self.primaries.update({primary: rank for rank, primary in enumerate(trailing, TRAILING_BASE)})
        for code in icu.code_points():
            if icu.is_ideograph(code):
                base = CORE_IDEOGRAPHS_BASE if implicit_kind(code) == CORE_IDEOGRAPH else OTHER_IDEOGRAPHS_BASE
                self.primaries[ROOT.elements(chr(code))[0].primary] = base + code

        # A weight whose low byte is 0 takes one byte of a sort key. The usual accents come first.
        variants = sorted({element.secondary for element in elements if element.primary} - {ICU_COMMON})
        accents = sorted({element.secondary for element in elements if not element.primary} - {0})
        self.secondaries = {0: 0, ICU_COMMON: 0x4400}
        self.secondaries.update(zip(variants, range(0x4C00, 0x5900, 0x100)))
        self.secondaries.update(zip(accents, [*range(0x5B00, 0xC900, 0x100), *range(0xC900, 0xFE00, 0x40)]))

        small_kana, common, *others = sorted({element.tertiary & ~CASE_BITS for element in elements} - {0})
        assert common == ICU_COMMON
        self.tertiaries = {0: 0, small_kana: 0x0400, common: 0x0700}
        self.tertiaries.update(zip(others, range(0x0E00, 0x2C00, 0x100)))

    def traits(self, element: icu.Element) -> Traits:
        tertiary = self.tertiaries[element.tertiary & ~CASE_BITS] | element.tertiary & CASE_BITS
        return Traits(self.secondaries[element.secondary], tertiary)


class Writer:
    def __init__(self) -> None:
        self.contexts, self.flags = read_contexts()
        codes = [code for page in PAGES for code in range(page << 8, page + 1 << 8) if code not in icu.SURROGATES]
        self.singles = {
            code: ROOT.elements(chr(code)) for code in codes if is_decomposed(chr(code)) and not implicit_kind(code)
        }
        marks = [text for text in ROOT.contractions(with_prefixes=False) if text[0] == GROUP_MARK]
        self.groups = {ROOT.elements(text)[0].primary: text[1] for text in sorted(marks, reverse=True)}
        everything = [element for listed in (*self.singles.values(), *self.contexts.values()) for element in listed]
        self.weights = Weights(everything, sorted(self.groups))
        # A run's kind has room only for the first indexes, so the characters in runs get those.
        in_runs = sorted({self.traits_of(code) for code in self.singles if self.is_ranked(code)})
        assert len(in_runs) <= EXPANSION
        self.traits = {traits: index for index, traits in enumerate(in_runs)}
        self.pool: list[int] = []
        self.decompositions: list[int] = []

    def is_ranked(self, code: int) -> bool:
        elements = self.singles[code]
        return len(elements) == 1 and 0 < self.weights.primaries[elements[0].primary] <= 0xFFFF

    def traits_of(self, code: int) -> Traits:
        """Those of a character's first element, which also tell of the character itself."""
        first = (self.singles[code] or [icu.Element(0, 0, 0)])[0]
        own = {"combining_class": icu.combining_class(code), "flags": self.flags.get(chr(code), 0)}
        return self.weights.traits(first)._replace(**own)

    def add_to_pool(self, elements: list[icu.Element], first_traits: Traits | None = None) -> int:
        start = len(self.pool)
        for position, element in enumerate(elements):
            traits = first_traits if first_traits and position == 0 else self.weights.traits(element)
            index = self.traits.setdefault(traits, len(self.traits))
            assert index < 1 << 10
            self.pool.append(self.weights.primaries[element.primary] << 10 | index)
        return start

    def describe(self, code: int) -> tuple[int, int, int]:
        """A character's kind and value, and by how much the next character's value grows in a run."""
        if code in icu.SURROGATES:
            return UNASSIGNED, 0, 0
        if code in HANGUL_SYLLABLES:
            return HANGUL, 0, 0
        parts = icu.normalize(icu.NFD, chr(code))
        if parts != chr(code):
            self.decompositions += map(ord, parts)
            return DECOMPOSITION + len(parts) - 1, len(self.decompositions) - len(parts), len(parts)
        if kind := implicit_kind(code):
            return kind, 0, 0
        traits = self.traits_of(code)
        if traits == Traits(0, 0):
            return EXPANSION, 0, 0
        elements = self.singles[code] or [icu.Element(0, 0, 0)]
        if self.is_ranked(code):
            return self.traits[traits], self.weights.primaries[elements[0].primary], 1
        assert EXPANSION + len(elements) < DECOMPOSITION
        return EXPANSION + len(elements), self.add_to_pool(elements, traits), len(elements)

    def runs_of(self, page: int) -> list[Run]:
        runs: list[Run] = []
        for offset in range(256):
            kind, value, step = self.describe(page << 8 | offset)
            if not runs or (kind, value) != (runs[-1].kind, runs[-1].value + step * (offset - runs[-1].start)):
                runs.append(Run(offset, kind, value))
        return runs

    def context_sections(self) -> tuple[bytes, bytes]:
        records, text = b"", b""
        for context, elements in sorted(self.contexts.items()):
            prefix, suffix = context.prefix.encode(), context.suffix.encode()
            entry = len(elements) << 16 | self.add_to_pool(elements)
            records += struct.pack(">IIHBB", ord(context.first), entry, len(text), len(prefix), len(suffix))
            text += prefix + suffix
        return records, text

    def group_section(self) -> bytes:
        """A record for each name of each group of characters that a tailoring can move."""
        records = b""
        for position, (primary, sample) in enumerate(sorted(self.groups.items())):
            if position < len(SPECIAL_GROUPS):
                names = [SPECIAL_GROUPS[position]]
            else:
                names = ["Zzzz"] if sample in NONCHARACTERS else icu.scripts_sorted_with(ord(sample))
            for name in names:
                records += struct.pack(">4sI", name.encode(), self.weights.primaries[primary])
        return records

    def table(self) -> bytes:
        runs: list[Run] = []
        pages = [0]
        for page in PAGES:
            runs += self.runs_of(page)
            pages.append(len(runs))
        context_records, context_text = self.context_sections()
        sections = [
            struct.pack(f">{len(pages)}H", *pages),
            bytes(run.start for run in runs),
            b"".join(struct.pack(">BH", run.kind, run.value) for run in runs),
            b"".join(struct.pack(">HHBB", *traits) for traits in self.traits),
            struct.pack(f">{len(self.pool)}I", *self.pool),
            b"".join(code.to_bytes(3, "big") for code in self.decompositions),
            context_records,
            context_text,
            self.group_section(),
        ]
        body = b"".join(struct.pack(">I", len(section)) + section for section in sections)
        return struct.pack(">I", zlib.crc32(body)) + body


if __name__ == "__main__":
    OUTPUT.write_bytes(Writer().table())
