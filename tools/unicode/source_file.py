"""Edits the keys of a locale source, and leaves its other lines and its comments as they are.

The standard library reads TOML but does not write it. This handles the plain layout of our own sources.
"""

import tomllib
from dataclasses import dataclass, field

from import_rules import escaped

Value = str | int | bool | list["Value"] | dict[str, "Value"]
LINE_LEN = 100


def written(value: Value) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int):
        return str(value)
    if isinstance(value, list):
        return "[" + ", ".join(map(written, value)) + "]"
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {written(item)}" for key, item in value.items()) + " }"
    # Vowel signs and other marks are part of the words that a reader of the language expects to see.
    return '"' + escaped(value.replace("\\", "\\\\").replace('"', '\\"'), keeps_marks=True) + '"'


def key_lines(key: str, value: Value) -> list[str]:
    """One line, or for a long list, rows of equal length."""
    line = f"{key} = {written(value)}"
    if len(line) <= LINE_LEN or not isinstance(value, list):
        return [line]
    items = [f"{written(item)}," for item in value]
    for per_row in (6, 4, 3, 2, 1):
        rows = ["    " + " ".join(items[at : at + per_row]) for at in range(0, len(items), per_row)]
        if max(map(len, rows)) <= LINE_LEN:
            break
    return [f"{key} = [", *rows, "]"]


@dataclass
class Entry:
    """A key, with the comments and blank lines before it."""

    before: list[str]
    key: str
    lines: list[str]
    value: Value

    def has_comment(self) -> bool:
        return any(self.before)


@dataclass
class Section:
    name: str
    comments: list[str] = field(default_factory=list)
    entries: dict[str, Entry] = field(default_factory=dict)


class SourceFile:
    def __init__(self, text: str) -> None:
        self.sections = [Section("")]
        before: list[str] = []
        lines: list[str] = []
        for line in text.splitlines():
            if not lines and (not line or line.startswith("#")):
                before.append(line)
            elif not lines and line.startswith("["):
                self.sections.append(Section(line.strip("[]"), [comment for comment in before if comment]))
                before = []
            else:
                lines.append(line)
                try:
                    (value,) = tomllib.loads("\n".join(lines)).values()
                except tomllib.TOMLDecodeError:
                    # The value goes on in the next line.
                    continue
                key = lines[0].partition(" = ")[0]
                self.sections[-1].entries[key] = Entry(before, key, lines, value)
                before = []
                lines = []
        if lines:
            raise ValueError(f"this is not TOML: {lines[0]}")

    def section(self, name: str) -> Section | None:
        return next((section for section in self.sections if section.name == name), None)

    def entry(self, path: str) -> Entry | None:
        name, _, key = path.rpartition(".")
        section = self.section(name)
        return section and section.entries.get(key)

    def values(self) -> dict[str, Value]:
        """Each value under its dotted key."""
        return {
            f"{section.name}.{key}".lstrip("."): entry.value
            for section in self.sections
            for key, entry in section.entries.items()
        }

    def set(self, path: str, value: Value) -> None:
        name, _, key = path.rpartition(".")
        section = self.section(name) or self.add_section(name)
        old = section.entries.get(key)
        if old is None or old.value != value:
            section.entries[key] = Entry(old.before if old else [], key, key_lines(key, value), value)

    def remove(self, path: str) -> None:
        name, _, key = path.rpartition(".")
        if section := self.section(name):
            section.entries.pop(key, None)

    def add_section(self, name: str) -> Section:
        """It goes after the last of its family, as `[dates.with_time]` does after `[dates]`, or else last."""
        family = name.partition(".")[0]
        kin = [at for at, section in enumerate(self.sections) if section.name.partition(".")[0] == family]
        section = Section(name)
        if not kin:
            self.sections.append(section)
        else:
            self.sections.insert(kin[0] if name == family else kin[-1] + 1, section)
        return section

    def text(self) -> str:
        lines: list[str] = []
        for section in self.sections:
            if section.name and section.entries:
                lines += ["", *section.comments, f"[{section.name}]"]
            for entry in section.entries.values():
                lines += entry.before + entry.lines
        return "\n".join(lines) + "\n"
