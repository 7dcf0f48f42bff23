#!/usr/bin/env python3
"""Imports the formats of CLDR's modern locales into the sources in tables/, and lists the other names that they have.

It needs CLDR_PREFIX (see cldr.py) and ICU_PREFIX (see icu.py). Run `tables/rebuild` after it.

It writes only the keys that CLDR has a value for, and of those only what differs from the source's parent. It keeps
every other line, and it keeps any key with a comment on the line above. So to correct CLDR, say why in a comment.
A new language starts as a file in tables/languages with its `extends`, `language` and `region`.
"""

import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import cldr
import cldr_dates
import cldr_numbers
import icu
import import_names
from source_file import SourceFile, Value
from source_values import SourceValues

TABLES = icu.PROJECT / "tables"
REGIONS = TABLES / "regions.txt"
REGIONS_HEADER = """\
# The locales that differ from the source that they extend in no more than their currency and the ID of their resources.
# `-` is the parent's value. tools/unicode/import_locales.py keeps this table; to say more of a locale, give it a file.
#
# locale        extends       id     currency and symbol
"""
NOT_STATED = "-"
# The keys that CLDR has for only some locales, and that would do harm if they were inherited.
OPTIONAL_KEYS: tuple[str, ...] = ("dates.months_alone", "money", "other_digits")

# The source that holds the data of an identifier, where it is not named after that or after the locale.
HOLDERS: dict[str, str] = {
    # Users' sources that extend `ar` have always got Egypt's digits.
    "ar-EG": "ar",
    "ar": "ar_001",
    # `es_MX` has Apple's ID for Latin America, so it must not inherit that of `es_419`.
    "es-419": "es-americas",
    "ja": "ja_JP",
    "ko": "ko_KR",
    "zh": "zh_CN",
    "zh-Hant": "zh_TW",
}
# Where a source's parent is not CLDR's.
PARENTS: dict[str, str | None] = {
    "ar-EG": None,
    "ar": "ar-EG",
    # Its order is that of Pashto, and the rules of `fa` cannot be taken back.
    "fa-AF": None,
    # They share the character sets and orders of Chinese.
    "yue": "zh-Hant",
    "yue-Hans": "zh",
}
# The first ID of each Mac script that has regional locales, and the first of those that we give out. The IDs below
# ours are those of the region codes. A script with 2-byte characters takes several IDs, for its 'trsl' resources.
OUR_IDS: dict[str, range] = {
    "Roman": range(1000, 2000),
    "TradChinese": range(16896 + 256, 16896 + 512, 16),
    "Korean": range(17408 + 256, 17408 + 512, 16),
    "Arabic": range(17920 + 256, 17920 + 512),
    "Cyrillic": range(19456 + 256, 19456 + 512),
    "SimpChinese": range(28672 + 256, 28672 + 512, 16),
}


@dataclass
class Source:
    name: str
    identifier: str
    parent: "Source | None"


@cache
def cldr_keys(identifier: str) -> dict[str, Value]:
    return cldr_dates.keys(identifier) | cldr_numbers.keys(identifier)


@cache
def holder(identifier: str) -> Source:
    parent = PARENTS.get(identifier, cldr.parent(identifier))
    subtags = cldr.Subtags.of(identifier)
    is_language = not subtags.region and not subtags.variant
    name = HOLDERS.get(identifier, subtags.joined("_") if is_language else cldr.locales()[identifier])
    return Source(name, identifier, holder(parent) if parent else None)


def import_key(file: SourceFile, path: str, value: Value, inherited: dict[str, Value], is_inherited: bool) -> None:
    own = file.entry(path)
    if own and own.has_comment():
        return
    without = SourceValues(inherited | {key: item for key, item in file.values().items() if key != path})
    wanted = without.samples(path, value)
    is_right = own is not None and without.samples(path, own.value) == wanted
    # A key stays although its default would do, since a user's source may change what that default follows from.
    if is_right and path not in inherited:
        return
    if is_inherited or without.samples(path, without.get(path)) == wanted:
        file.remove(path)
    elif not is_right:
        file.set(path, value)


class Tables:
    """The sources in tables/, with a line of the table of regions as one more."""

    def __init__(self) -> None:
        self.paths: dict[str, Path] = {path.stem: path for path in TABLES.rglob("*.toml")}
        self.files: dict[str, SourceFile] = {}
        self.imported: set[str] = set()
        for line in REGIONS.read_text(encoding="utf-8").splitlines():
            if line and not line.startswith("#"):
                name, parent, resource_id, *_ = line.split()
                self.files[name] = SourceFile(f'format = 1\nextends = "{parent}"')
                if resource_id != NOT_STATED:
                    self.files[name].set("id", int(resource_id))
        for name, path in self.paths.items():
            self.files[name] = SourceFile(path.read_text(encoding="utf-8"))

    def values(self, name: str) -> dict[str, Value]:
        return self.inherited(name) | self.files[name].values()

    def inherited(self, name: str) -> dict[str, Value]:
        parents = self.files[name].values().get("extends", [])
        values: dict[str, Value] = {}
        for parent in [parents] if isinstance(parents, str) else parents:
            values |= self.values(parent)
        return values

    def add_region(self, source: Source) -> None:
        if source.parent is None:
            sys.exit(f"write the first lines of tables/languages/{source.name}.toml")
        self.files[source.name] = SourceFile(f'format = 1\nextends = "{source.parent.name}"')
        # A language's main locale has the ID of its region code.
        is_main = source.identifier == source.parent.identifier and source.identifier != "es-419"
        if not is_main:
            taken = {file.values().get("id") for file in self.files.values()}
            ids = OUR_IDS[str(self.values(source.name)["script"])]
            self.files[source.name].set("id", next(free for free in ids if free not in taken))

    def import_source(self, source: Source) -> None:
        if source.name in self.imported:
            return
        self.imported.add(source.name)
        if source.parent:
            self.import_source(source.parent)
        if source.name not in self.files:
            self.add_region(source)

        wanted = cldr_keys(source.identifier)
        of_parent = cldr_keys(source.parent.identifier) if source.parent else {}
        # What the parent has and this locale lacks must be set back to its default.
        plain = SourceValues(wanted)
        undone = {path: plain.default(path) for path in of_parent if path.startswith(OPTIONAL_KEYS)}
        wanted = wanted | {path: value for path, value in undone.items() if path not in wanted and value}
        inherited = self.inherited(source.name)
        for path, value in wanted.items():
            # The parent's key may be a correction, which then holds here too.
            is_inherited = value == of_parent.get(path) and path in inherited
            import_key(self.files[source.name], path, value, inherited, is_inherited)

    def write(self, sources: list[Source]) -> None:
        lines: list[str] = []
        for source in sorted(sources, key=lambda source: source.name):
            file = self.files[source.name]
            values = file.values()
            symbol_key = f"money.symbols.{values.get('money.currency')}"
            symbol = values.get(symbol_key, "")
            if source.name in self.paths:
                self.paths[source.name].write_text(file.text(), encoding="utf-8")
            elif values.keys() <= {"format", "extends", "id", "money.currency", symbol_key} and symbol.isprintable():
                resource_id, currency = (values.get(key, NOT_STATED) for key in ("id", "money.currency"))
                lines.append(f"{source.name:15} {values['extends']:13} {resource_id:<6} {currency} {symbol}")
            else:
                title = cldr_dates.text_from("uloc_getDisplayName", source.name.encode(), b"en")
                (TABLES / f"{source.name}.toml").write_text(f"# {title}.\n{file.text()}", encoding="utf-8")
        REGIONS.write_text(REGIONS_HEADER + "".join(f"{line.rstrip()}\n" for line in lines), encoding="utf-8")


def main() -> None:
    sources: dict[str, Source] = {}
    for name, identifier in cldr.identifiers().items():
        source = holder(identifier)
        sources[source.name] = source
        sources.setdefault(name, Source(name, identifier, source))
    tables = Tables()
    for source in sources.values():
        tables.import_source(source)
    tables.write(list(sources.values()))
    import_names.write()


if __name__ == "__main__":
    main()
