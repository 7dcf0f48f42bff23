#!/usr/bin/env python3
"""Holds the arithmetic calendars to libraries that share no code with ours, for every day from 1900 to 2100.

Usage: calendar_witness.py PATH_TO_ITLKIT. It needs the Python packages convertdate and pyluach.
"""

import functools
import subprocess
import sys
from collections.abc import Callable
from datetime import date, timedelta

from convertdate import coptic, islamic, persian
from pyluach import dates, hebrewcal

Day = tuple[int, int, int]

# convertdate finds the Persian new year from the equinox, which is slow.
persian.equinox_jd = functools.cache(persian.equinox_jd)


@functools.cache
def jewish_months(year: int) -> list[int]:
    """pyluach numbers the months from Nisan, and we by their place after Tishri."""
    return [month.month for month in hebrewcal.Year(year).itermonths()]


def jewish(year: int, month: int, day: int) -> Day:
    found = dates.GregorianDate(year, month, day).to_heb()
    return found.year, jewish_months(found.year).index(found.month) + 1, found.day


WITNESSES: dict[str, Callable[[int, int, int], Day]] = {
    "arabic-civil": islamic.from_gregorian,
    "coptic": coptic.from_gregorian,
    "jewish": jewish,
    "persian": persian.from_gregorian,
}


def run(program: str, calendar: str, arguments: list[str], lines: list[str]) -> list[str]:
    command = [program, "date", "--locale", "en_US", "--calendar", calendar, *arguments]
    done = subprocess.run(command, input="\n".join(lines), stdout=subprocess.PIPE, text=True, check=True)
    return done.stdout.splitlines()


def main(program: str) -> int:
    first, last = date(1900, 1, 1), date(2100, 12, 31)
    days = [first + timedelta(count) for count in range((last - first).days + 1)]
    iso = [day.isoformat() for day in days]
    failed = False
    for calendar, witness in WITNESSES.items():
        wanted = ["{1}/{2}/{0}".format(*witness(day.year, day.month, day.day)) for day in days]
        written = run(program, calendar, ["--form", "short", "-"], iso)
        read = run(program, calendar, ["--parse", "-"], wanted) if written == wanted else iso
        rows = zip(iso, wanted, written, read, strict=True)
        wrong = [row for row in rows if row[1] != row[2] or row[0] != row[3]]
        print(f"{calendar}: {len(days) - len(wrong)} of {len(days)} days agree", *wrong[:3])
        failed |= bool(wrong)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
