#!/usr/bin/env python3
"""Compares our dates, numbers and money with ICU's, on random values, in every form and locale.

    compare_formats.py [--values N] [--seed N]    prints every difference, and fails if there is one
    compare_formats.py --sample                   renews the answers that the tests hold us to

ICU answers through JavaScript's `Intl`. NODE names a Node.js that is built on ICU 78.3, as that of
`micromamba create -p FOLDER -c conda-forge icu=78.3 nodejs` is. It also needs CLDR_PREFIX (see cldr.py) and
ICU_PREFIX (see icu.py).
"""

import argparse
import gzip
import json
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

import cldr
import cldr_dates
import cldr_numbers

PROJECT: Path = Path(__file__).parents[2]
SAMPLE: Path = PROJECT / "tests/fixtures/icu-formats.tsv.gz"
TEST: list[str] = ["cargo", "test", "--workspace", "--all-features", "--test", "library", "locales::icu"]

# Reads a JSON line for each formatter, and writes one with its texts.
WITNESS: str = """
if (process.versions.icu !== "78.3") throw new Error(`this Node.js has ICU ${process.versions.icu}`);
for (const line of require("fs").readFileSync(0, "utf8").trim().split("\\n")) {
    const [locale, isDate, options, values] = JSON.parse(line);
    const formatter = isDate
        ? new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" })
        : new Intl.NumberFormat(locale, options);
    console.log(JSON.stringify(values.map((value) => formatter.format(isDate ? new Date(value + "Z") : value))));
}
"""

Options = dict[str, str | int]

DATE_STYLES: dict[str, str] = {"long": "full", "no-weekday": "long", "medium": "medium", "short": "short"}
DATE_FORMS: dict[str, Options] = {
    **{form: {"dateStyle": style} for form, style in DATE_STYLES.items()},
    "short": {"year": "numeric", "month": "numeric", "day": "numeric"},
    "month-year": {"year": "numeric", "month": "long"},
    "abbreviated": {"year": "numeric", "month": "short", "day": "numeric", "weekday": "short"},
    **{f"{form} with-time": {"dateStyle": style, "timeStyle": "short"} for form, style in DATE_STYLES.items()},
    **{f"{form} with-seconds": {"dateStyle": style, "timeStyle": "medium"} for form, style in DATE_STYLES.items()},
}
TIME_FORMS: dict[str, Options] = {"time": {"timeStyle": "short"}, "time-with-seconds": {"timeStyle": "medium"}}
ROUNDINGS: dict[str, str] = {
    "half-even": "halfEven",
    "half-up": "halfExpand",
    "up": "expand",
    "down": "trunc",
    "floor": "floor",
    "ceiling": "ceil",
}


class Case(NamedTuple):
    """One formatter, with the values to give it."""

    locale: str
    # Words that tests/library/locales/icu.rs reads. The first is `date` or `number`.
    form: str
    options: Options
    values: list[str]


class Slip(NamedTuple):
    """An evident mistake of CLDR 48, where we follow the language."""

    language: str
    applies: Callable[[str], bool]
    corrected: Callable[[str], str]


def persian_in_order(text: str) -> str:
    """`year month day, weekday` or `year month`, turned round. Any time stays at the end."""
    date, at, time = text.partition(" ساعت ")
    return " ".join(reversed(date.replace(",", "").split(" "))) + at + time


SLIPS: list[Slip] = [
    Slip("fa", lambda form: form.startswith(("date long", "date abbreviated", "date month-year")), persian_in_order),
    Slip("ko", lambda form: form.startswith("date"), lambda text: text.replace("AM", "오전").replace("PM", "오후")),
]


def random_moment(rng: random.Random, earliest_year: int) -> str:
    first_year, years = rng.choice([(1900, 200), (1900, 200), (earliest_year, 7500)])
    moment = datetime(first_year, 1, 1) + timedelta(seconds=rng.randrange(years * 365 * 86_400))
    if rng.random() < 0.1:
        moment = moment.replace(hour=rng.choice([0, 12]), minute=0, second=0)
    return moment.isoformat()


def random_amount(rng: random.Random) -> str:
    whole = rng.randrange(10 ** rng.choice([0, 1, 3, 4, 4, 5, 6, 7, 9, 12, 20]))
    # Ties, and runs of nines, are where rounding goes wrong.
    decimals = rng.choice(["", ".5", ".005", ".9995", ".0001", f".{rng.randrange(10**4):04}", f".{rng.randrange(100)}"])
    return f"{rng.choice(['', '-'])}{whole}{decimals}"


def other_clock(identifier: str) -> str:
    calendar = cldr.of_locale("dates-full", identifier, "ca-gregorian")["dates"]["calendars"]["gregorian"]
    return "h12" if "H" in calendar["timeFormats"]["medium"] else "h23"


def number_forms(identifier: str, rng: random.Random, count: int) -> Iterator[tuple[str, Options]]:
    money: Options = {"style": "currency", "currency": cldr_numbers.own_currency(identifier)}
    accounting: Options = {"currencySign": "accounting"}
    decimals = rng.randrange(5)
    fixed: Options = {"minimumFractionDigits": decimals, "maximumFractionDigits": decimals}
    yield f"plain decimals={decimals}", fixed
    yield "percent", {"style": "percent"}
    yield f"percent decimals={decimals} unsigned-zero", {"style": "percent", "signDisplay": "negative", **fixed}
    yield "money", money
    yield "accounting", {**money, **accounting}
    for ours, theirs in rng.sample(sorted(ROUNDINGS.items()), min(count, len(ROUNDINGS))):
        yield f"money rounding={ours}", {**money, "roundingMode": theirs}
    # With enough values, this is every currency that the locale says anything about, and a few more.
    codes = sorted(cldr.of_locale("numbers-full", "en", "currencies")["numbers"]["currencies"])
    for code in ["USD", "EUR", *rng.sample(codes, min(count * count, len(codes)))]:
        yield f"money code={code}", {**money, "currency": code}
        yield f"accounting code={code}", {**money, **accounting, "currency": code}


def cases(identifier: str, rng: random.Random, count: int) -> Iterator[Case]:
    # ICU's Buddhist calendar is Julian up to 1582, and ours is Gregorian throughout.
    earliest_year = 1583 if cldr_dates.own_calendar(identifier) == "buddhist" else 700

    def dates(extension: str, forms: dict[str, Options]) -> Iterator[Case]:
        for form, options in forms.items():
            moments = [random_moment(rng, earliest_year) for _ in range(count)]
            yield Case(identifier + extension, f"date {form}", options, moments)

    def numbers(extension: str, currencies: int) -> Iterator[Case]:
        for form, options in number_forms(identifier, rng, currencies):
            values = [random_amount(rng) for _ in range(min(count, 2) if "code=" in form else count)]
            yield Case(identifier + extension, f"number {form}", {"roundingMode": "halfEven", **options}, values)

    yield from dates("", DATE_FORMS | TIME_FORMS)
    yield from numbers("", count)
    yield from dates(f"-u-hc-{other_clock(identifier)}", TIME_FORMS)
    yield from dates("-u-ca-gregory", {"no-weekday": DATE_FORMS["no-weekday"]})
    systems = cldr.of_locale("numbers-full", identifier, "numbers")["numbers"]
    # Chinese numerals are no row of ten characters, so a name that asks for them is passed over.
    unused = {"latn", systems["otherNumberingSystems"]["native"]} - {systems["defaultNumberingSystem"], "hanidec"}
    for digits in sorted(unused):
        yield from dates(f"-u-nu-{digits}", {"medium": DATE_FORMS["medium"]})
        yield from numbers(f"-u-nu-{digits}", 0)


def answers(all_cases: list[Case]) -> Iterator[str]:
    """A line for each value: the locale, the form, the value and ICU's text, with tabs between."""
    questions = (json.dumps([case.locale, case.form.startswith("date"), case.options, case.values]) for case in all_cases)
    command = [os.environ.get("NODE", "node"), "--eval", WITNESS]
    node = subprocess.run(command, input="\n".join(questions), stdout=subprocess.PIPE, encoding="utf-8", check=True)
    for case, line in zip(all_cases, node.stdout.strip().split("\n"), strict=True):
        slips = [slip for slip in SLIPS if case.locale.split("-")[0] == slip.language and slip.applies(case.form)]
        for value, answer in zip(case.values, json.loads(line), strict=True):
            text = slips[0].corrected(answer) if slips else answer
            yield f"{case.locale}\t{case.form}\t{value}\t{text}\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--values", type=int, default=18, help="for each form; from 18 on, every currency is tried")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--sample", action="store_true")
    arguments = parser.parse_args()
    count, seed = (1, 1) if arguments.sample else (arguments.values, arguments.seed)
    rng = random.Random(seed)
    all_cases = [case for identifier in sorted(cldr.locales()) for case in cases(identifier, rng, count)]
    lines = list(answers(all_cases))
    packed = gzip.compress("".join(lines).encode(), compresslevel=9 if arguments.sample else 1, mtime=0)
    print(f"{len(lines)} answers of ICU in {len(cldr.locales())} locales, from seed {seed}")
    if arguments.sample:
        SAMPLE.write_bytes(packed)
        return 0
    with tempfile.NamedTemporaryFile() as file:
        file.write(packed)
        file.flush()
        return subprocess.run(TEST, cwd=PROJECT, env=os.environ | {"ICU_FORMATS": file.name}, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
