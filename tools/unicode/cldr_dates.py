"""The keys of `[dates]` and `[times]` for a locale of CLDR.

CLDR lists patterns for a few skeletons, and leaves the others to an algorithm. So the patterns and names come by way
of ICU, which has the same data and runs that algorithm. The periods of the day come from the JSON.
"""

import ctypes
import re
from ctypes import c_char_p, c_void_p

import cldr
import icu
from source_file import Value

# ICU's styles, and its kinds of names.
FULL, LONG, MEDIUM, SHORT, NONE = 0, 1, 2, 3, -1
ERAS, MONTHS, SHORT_MONTHS, DAYS, SHORT_DAYS, PERIODS = 0, 1, 2, 3, 4, 5
MONTHS_ALONE, DAYS_ALONE, SHORT_DAYS_ALONE = 10, 13, 14

FIELDS: dict[str, str] = {
    "y+": "year",
    "M|L": "month-number",
    "MM|LL": "month-number:02",
    "MMM|LLL": "month-abbrev",
    "MMMM": "month",
    "LLLL": "month-alone",
    "d": "day",
    "dd": "day:02",
    "E{1,3}|ccc": "weekday-abbrev",
    "EEEE|cccc": "weekday",
    "H": "hour",
    "HH": "hour:02",
    "h": "hour12",
    "hh": "hour12:02",
    "K": "hour11",
    "KK": "hour11:02",
    "m": "minute",
    "mm": "minute:02",
    "s": "second",
    "ss": "second:02",
    "a": "period",
    "B": "day-period",
    "G+": "era",
}
PIECE = re.compile(r"''|'(?:[^']|'')*'|([A-Za-z])\1*|.", re.DOTALL)
BUDDHIST_START = "-0542-01-01"
# Evident slips of CLDR 48, by language and calendar: Persian's dates with a weekday, and its month and year, run backwards.
CORRECTIONS: dict[tuple[str, str], dict[str, str]] = {
    ("fa", "persian"): {"long": "EEEE d MMMM y", "abbreviated": "EEEE d MMM y", "month_year": "MMMM y"},
}


def plain_spaces(text: str) -> str:
    """As in JavaScript's `Intl`, dates and times have a plain space for the narrow no-break one."""
    return text.replace("\u202f", " ")


def converted(pattern: str) -> str:
    """A pattern in CLDR's letters, with our fields in their place."""
    pieces: list[str] = []
    for match in PIECE.finditer(pattern):
        piece = match[0]
        if piece == "yy":
            pieces.append("{short-year}")
        elif match[1]:
            names = [name for letters, name in FIELDS.items() if re.fullmatch(letters, piece)]
            if not names:
                raise ValueError(f"we have no field for `{piece}` in `{pattern}`")
            pieces.append(f"{{{names[0]}}}")
        elif piece.startswith("'") and piece != "''":
            pieces.append(piece[1:-1].replace("''", "'"))
        else:
            pieces.append(piece.replace("''", "'"))
    return plain_spaces("".join(pieces))


def text_from(function: str, *arguments: object) -> str:
    buffer = (ctypes.c_uint16 * 256)()
    return icu.from_utf16(buffer, icu.checked(function, *arguments, buffer, len(buffer)))


class CalendarData:
    """What ICU has for one calendar of one locale."""

    def __init__(self, identifier: str, calendar: str, more_keywords: str = "") -> None:
        self.calendar = calendar
        self.corrections = CORRECTIONS.get((cldr.Subtags.of(identifier).language, calendar), {})

        self.locale = f"{identifier.replace('-', '_')}@calendar={calendar}{more_keywords}".encode()
        self.generator = icu.handle("udatpg_open", self.locale)
        self.formatter = self.open(FULL, NONE)

    def open(self, date_style: int, time_style: int) -> c_void_p:
        return icu.handle("udat_open", time_style, date_style, self.locale, None, 0, None, 0)

    def of_style(self, date_style: int, time_style: int = NONE) -> str:
        return text_from("udat_toPattern", self.open(date_style, time_style), False)

    def of_skeleton(self, skeleton: str) -> str:
        return text_from("udatpg_getBestPattern", self.generator, *icu.utf16(skeleton))

    def names(self, kind: int) -> list[str]:
        count = icu.call("udat_countSymbols", self.formatter, kind)
        names = (text_from("udat_getSymbols", self.formatter, kind, index) for index in range(count))
        # The days count from 1.
        return [plain_spaces(name) for name in names if name]

    def pattern(self, letters: str) -> str:
        """Of these calendars only the Buddhist one lists its era in a source. The others have it as text."""
        pattern = converted(letters)
        return pattern if self.calendar == "buddhist" else pattern.replace("{era}", self.names(ERAS)[-1])

    def join(self, date_style: int, own_pattern: str) -> str:
        """The pattern that joins a date to a time. It spells the date out if that is not `own_pattern`."""
        whole = self.pattern(self.of_style(date_style, SHORT))
        whole = whole.replace(self.pattern(self.of_style(NONE, SHORT)), "{time}")
        if "{time}" not in whole:
            raise ValueError(f"{self.locale!r} has another time in `{whole}`")
        if own_pattern == self.pattern(self.of_style(date_style)):
            return whole.replace(own_pattern, "{date}")
        return whole

    def keys(self) -> dict[str, Value]:
        """The keys of the calendar's section, names first."""
        letters = {
            "short": self.of_skeleton("yMd"),
            "long": self.of_style(FULL),
            "abbreviated": self.of_skeleton("yMMMEd"),
            "no_weekday": self.of_style(LONG),
            "medium": self.of_style(MEDIUM),
            "month_year": self.of_skeleton("yMMMM"),
        }
        patterns = {key: self.pattern(pattern) for key, pattern in letters.items()}
        keys: dict[str, Value] = {}
        if self.calendar == "gregorian":
            # We have one list of days of each length, so it is the one that the pattern shows.
            keys["days"] = self.names(DAYS_ALONE if "cccc" in letters["long"] else DAYS)
            keys["days_abbreviated"] = self.names(SHORT_DAYS_ALONE if "ccc" in letters["abbreviated"] else SHORT_DAYS)
        if self.calendar == "buddhist":
            keys["eras"] = [{"name": self.names(ERAS)[-1], "start": BUDDHIST_START}]
        else:
            keys["months"] = self.names(MONTHS)
            keys["months_abbreviated"] = self.names(SHORT_MONTHS)
        if self.calendar == "gregorian" and "LLLL" in letters["month_year"]:
            keys["months_alone"] = self.names(MONTHS_ALONE)
        keys |= patterns | {key: self.pattern(pattern) for key, pattern in self.corrections.items()}
        for key, style in [("long", FULL), ("no_weekday", LONG), ("medium", MEDIUM), ("short", SHORT)]:
            keys[f"with_time.{key}"] = self.join(style, patterns[key])
        return keys


def own_calendar(identifier: str) -> str:
    calendar = icu.handle("ucal_open", None, 0, identifier.replace("-", "_").encode(), 0)
    return icu.checked("ucal_getType", calendar, result=c_char_p).decode()


def day_periods(identifier: str) -> list[Value]:
    """The parts of the day, from hour 0. ICU says "noon" at that very minute, and never says "midnight"."""
    rule_sets = cldr.supplemental("dayPeriods")["dayPeriodRuleSet"]
    rules = rule_sets.get(identifier) or rule_sets[cldr.Subtags.of(identifier).language]
    calendar = cldr.of_locale("dates-full", identifier, "ca-gregorian")["dates"]["calendars"]["gregorian"]
    names = calendar["dayPeriods"]["format"]["abbreviated"]
    periods: list[tuple[int, bool, str]] = []
    for key, rule in rules.items():
        if "_from" in rule:
            start, end = int(rule["_from"][:2]), int(rule["_before"][:2])
            periods += [(hour, False, names[key]) for hour in ([0, start] if 0 < end < start else [start])]
        elif key == "noon" and key in names:
            periods.append((12, True, names[key]))
    return [
        {"from": hour, "name": plain_spaces(name)} | ({"at": True} if is_moment else {})
        for hour, is_moment, name in sorted(periods)
    ]


def time_keys(identifier: str, data: CalendarData) -> dict[str, Value]:
    with_seconds = data.pattern(data.of_style(NONE, MEDIUM))
    other = CalendarData(identifier, data.calendar, ";hours=h23" if "{hour1" in with_seconds else ";hours=h12")
    patterns = {
        "times.with_seconds": with_seconds,
        "times.without_seconds": data.pattern(data.of_style(NONE, SHORT)),
        "times.other_clock.with_seconds": other.pattern(other.of_style(NONE, MEDIUM)),
        "times.other_clock.without_seconds": other.pattern(other.of_style(NONE, SHORT)),
    }
    keys: dict[str, Value] = {**patterns, "times.periods": data.names(PERIODS)}
    if any("{day-period}" in pattern for pattern in patterns.values()):
        keys["times.day_periods"] = day_periods(identifier)
    return keys


def keys(identifier: str) -> dict[str, Value]:
    """By dotted key. Of the other calendars, only the locale's own is imported."""
    gregorian = CalendarData(identifier, "gregorian")
    calendar = own_calendar(identifier)
    found: dict[str, Value] = {"dates.calendar": calendar}
    found |= {f"dates.{key}": value for key, value in gregorian.keys().items()}
    if calendar != "gregorian":
        found |= {f"dates.{calendar}.{key}": value for key, value in CalendarData(identifier, calendar).keys().items()}
    return found | time_keys(identifier, gregorian)
