"""Writes tables/cldr-names.rs: the aliases, likely subtags and parents that lead to a built-in locale."""

import cldr
import icu
from cldr import Subtags

PATH = icu.PROJECT / "tables/cldr-names.rs"
BANNER = "// From Unicode CLDR 48. Written by tools/unicode/import_locales.py; do not edit.\n"


def in_rust(value: str | Subtags) -> str:
    if isinstance(value, str):
        return f'Subtag::new("{value}")'
    return f'Subtags::new("{value.language}", "{value.script}", "{value.region}")'


def table(name: str, comment: str, entries: dict[str, str] | dict[str, Subtags] | dict[Subtags, Subtags]) -> str:
    """In the order of the keys, for a binary search."""
    rows = sorted(entries.items())
    types = ", ".join("Subtag" if isinstance(item, str) else "Subtags" for item in rows[0])
    lines = [f"    ({in_rust(key)}, {in_rust(value)}),\n" for key, value in rows]
    return f"\n/// {comment}\nstatic {name}: [({types}); {len(rows)}] = [\n{''.join(lines)}];\n"


def write() -> None:
    built_in = {Subtags.of(name)._replace(variant="") for name in cldr.identifiers()}
    languages = {subtags.language for subtags in built_in}
    aliases = cldr.supplemental("aliases")["metadata"]["alias"]

    # Both `no` and `nb` are Bokmål, and our locale has the second name.
    language_aliases = {"no": Subtags.of("nb")}
    for old, alias in aliases["languageAlias"].items():
        new = Subtags.of(alias["_replacement"])
        new = language_aliases["no"] if new.language == "no" else new
        if old.isalpha() and len(old) <= 3 and new.language in languages:
            language_aliases[old] = new
    # A country that has been divided has several successors. The first is the largest.
    region_aliases = {
        old: alias["_replacement"].split()[0]
        for old, alias in aliases["territoryAlias"].items()
        if len(old) == 2 or old.isdigit()
    }
    likely = {
        Subtags.of(key): Subtags.of(value)
        for key, value in cldr.supplemental("likelySubtags")["likelySubtags"].items()
        if Subtags.of(key).language in languages
    }
    likely |= {Subtags.of(language): cldr.full_subtags(language) for language in languages}
    parents = {
        Subtags.of(child): cldr.full_subtags(parent)
        for child, parent in cldr.supplemental("parentLocales")["parentLocales"]["parentLocale"].items()
        if parent in cldr.locales() and child not in cldr.locales() and not child.startswith("no-")
    }
    tables = [
        table("LANGUAGE_ALIASES", "Older and longer codes of our languages.", language_aliases),
        table("REGION_ALIASES", "Older and numeric codes of countries.", region_aliases),
        table("LIKELY", "A language, perhaps with a script or region, and what is likely for the rest.", likely),
        table("PARENTS", "Locales that we lack, with the one that each inherits from.", parents),
    ]
    PATH.write_text(BANNER + "".join(tables), encoding="utf-8")
