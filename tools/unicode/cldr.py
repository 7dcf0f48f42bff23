"""Unicode CLDR 48.2, as npm has it in JSON: which locales there are, what we call them, and their parents.

CLDR_PREFIX names the folder that the packages were installed in. To make one:
`npm install --prefix FOLDER cldr-core@48.2.0 cldr-dates-full@48.2.0 cldr-numbers-full@48.2.0`.
"""

# JSON has no static types.
# ruff: noqa: ANN401

import json
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

VERSION: str = "48.2.0"
# The root is no locale, and Haitian counts as covered only because it inherits all from French.
NOT_LOCALES: set[str] = {"und", "ht"}
# Faroese falls short of modern coverage, but Mac OS had it.
FURTHER_LOCALES: dict[str, str] = {"fo": "fo_FO"}


@cache
def read(package: str, path: str) -> Any:
    prefix = os.environ.get("CLDR_PREFIX")
    if prefix is None:
        sys.exit(f"CLDR_PREFIX is not set.\n\n{__doc__}")
    folder = Path(prefix, "node_modules", f"cldr-{package}")
    if json.loads((folder / "package.json").read_bytes())["version"] != VERSION:
        sys.exit(f"{folder} is not version {VERSION}")
    return json.loads((folder / path).read_bytes())


def supplemental(name: str) -> Any:
    return read("core", f"supplemental/{name}.json")["supplemental"]


def of_locale(package: str, identifier: str, name: str) -> Any:
    return read(package, f"main/{identifier}/{name}.json")["main"][identifier]


class Subtags(NamedTuple):
    """The parts of an identifier. Those that it lacks are empty."""

    language: str
    script: str
    region: str
    variant: str

    @classmethod
    def of(cls, identifier: str) -> "Subtags":
        language, *rest = identifier.replace("_", "-").split("-")
        script = next((tag for tag in rest if len(tag) == 4), "")
        region = next((tag for tag in rest if len(tag) < 4), "")
        variant = next((tag for tag in rest if len(tag) > 4), "")
        return cls(language, script, region, variant)

    def joined(self, separator: str = "-") -> str:
        return separator.join(filter(None, self))

    def likely(self) -> "Subtags":
        """With the likely script and region in place of those that are missing."""
        table = supplemental("likelySubtags")["likelySubtags"]
        keys = [(self.script, self.region), (self.script, ""), ("", self.region), ("", "")]
        names = (Subtags(self.language, script, region, "").joined() for script, region in keys)
        found = Subtags.of(next(table[name] for name in names if name in table))
        return self._replace(script=self.script or found.script, region=self.region or found.region)


def full_subtags(identifier: str) -> Subtags:
    """The script and region whose data an identifier holds."""
    # CLDR's `ar` is that of the world, with Western digits, though Egypt is its likely region.
    identifier = {"ar": "ar-001", "no": "nb"}.get(identifier, identifier)
    return Subtags.of(identifier).likely()


def name_of(identifier: str) -> str:
    """Our name for a locale. It always has the region, and has the script only where that is not the usual one."""
    full = full_subtags(identifier)
    in_region = full._replace(script="").likely().script
    in_language = full._replace(script="", region="").likely().script
    # Everyone knows `zh_TW` and `zh_HK` to be traditional.
    is_usual = full.script == in_region and (full.script == in_language or full.language == "zh")
    return full._replace(script="" if is_usual else full.script).joined("_")


@cache
def locales() -> dict[str, str]:
    """Each identifier of modern coverage, with our name for it. A few, such as `zh` and `zh-Hans`, share one."""
    levels = read("core", "coverageLevels.json")["effectiveCoverageLevels"]
    modern = [identifier for identifier, level in levels.items() if level == "modern"]
    return {identifier: name_of(identifier) for identifier in modern if identifier not in NOT_LOCALES}


@cache
def identifiers() -> dict[str, str]:
    """Each of our names, with the shortest identifier that has it."""
    names = locales() | FURTHER_LOCALES
    longest_first = sorted(names, key=lambda identifier: (len(identifier), identifier), reverse=True)
    return dict(sorted({names[identifier]: identifier for identifier in longest_first}.items()))


def parent(identifier: str) -> str | None:
    """The shortest identifier of the locale that this one inherits from; none for a language."""
    stated = supplemental("parentLocales")["parentLocales"]["parentLocale"]
    found = stated.get(identifier, identifier.rpartition("-")[0])
    if found not in locales():
        return parent(found) if "-" in found else None
    shortest = identifiers()[locales()[found]]
    return parent(found) if shortest == identifier and found != identifier else shortest
