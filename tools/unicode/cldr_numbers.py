"""The keys of `[numbers]`, `[money]` and `[other_digits]` for a locale of CLDR."""

import re
from typing import NamedTuple

import cldr
from source_file import Value

DIGITS = re.compile(r"[#0,.]+")
NO_CURRENCY = "XXX"


class SignedPatterns(NamedTuple):
    positive: str
    negative: str


def converted(pattern: str, percent_sign: str = "%") -> SignedPatterns:
    """One of CLDR's patterns of numbers, with our fields."""
    fields = str.maketrans({"¤": "{symbol}", "-": "{minus}", "%": percent_sign})
    positive, _, negative = DIGITS.sub("{amount}", pattern).translate(fields).partition(";")
    return SignedPatterns(positive, negative or f"{{minus}}{positive}")


def secondary_grouping(pattern: str) -> int:
    groups = DIGITS.findall(pattern)[0].partition(".")[0].split(",")
    return len(groups[1])


def system_keys(identifier: str, system: str) -> dict[str, Value]:
    """The signs and patterns that go with one set of digits."""
    numbers = cldr.of_locale("numbers-full", identifier, "numbers")["numbers"]
    signs = numbers[f"symbols-numberSystem-{system}"]
    of_money = numbers[f"currencyFormats-numberSystem-{system}"]
    of_percent = numbers[f"percentFormats-numberSystem-{system}"]["standard"]
    percent = converted(of_percent, signs["percentSign"])
    money = converted(of_money["standard"])
    accounting = converted(of_money["accounting"])
    return {
        "numbers.decimal": signs["decimal"],
        "numbers.group": signs["group"],
        "numbers.minus": signs["minusSign"],
        "numbers.not_a_number": signs["nan"],
        "numbers.digits": cldr.supplemental("numberingSystems")["numberingSystems"][system]["_digits"],
        "numbers.minimum_grouping": int(numbers["minimumGroupingDigits"]),
        "numbers.secondary_grouping": secondary_grouping(numbers[f"decimalFormats-numberSystem-{system}"]["standard"]),
        "numbers.percent": percent.positive,
        "numbers.percent_negative": percent.negative,
        "numbers.percent_secondary_grouping": secondary_grouping(of_percent),
        "money.positive": money.positive,
        "money.negative": money.negative,
        "money.accounting_positive": accounting.positive,
        "money.accounting_negative": accounting.negative,
        "money.decimal": signs.get("currencyDecimal", signs["decimal"]),
        "money.group": signs.get("currencyGroup", signs["group"]),
        "money.secondary_grouping": secondary_grouping(of_money["standard"]),
        "money.accounting_secondary_grouping": secondary_grouping(of_money["accounting"]),
    }


# Each key of `[other_digits]`, with the key that it stands in for.
OTHER_DIGITS: dict[str, str] = {
    "digits": "numbers.digits",
    "decimal": "numbers.decimal",
    "group": "numbers.group",
    "minus": "numbers.minus",
    "not_a_number": "numbers.not_a_number",
    "percent": "numbers.percent",
    "percent_negative": "numbers.percent_negative",
    "money_positive": "money.positive",
    "money_negative": "money.negative",
    "accounting_positive": "money.accounting_positive",
    "accounting_negative": "money.accounting_negative",
}


def other_digits(identifier: str, main: dict[str, Value]) -> dict[str, Value]:
    """The locale's second set of digits, if more than the digits differs."""
    numbers = cldr.of_locale("numbers-full", identifier, "numbers")["numbers"]
    for system in ("latn", numbers["otherNumberingSystems"]["native"]):
        other = system_keys(identifier, system)
        if any(other[path] != main[path] for key, path in OTHER_DIGITS.items() if key != "digits"):
            return {f"other_digits.{key}": other[path] for key, path in OTHER_DIGITS.items()}
    return {}


def currencies(identifier: str) -> dict[str, dict[str, str]]:
    return cldr.of_locale("numbers-full", identifier, "currencies")["numbers"]["currencies"]


def root_symbol(code: str) -> str:
    return currencies("und").get(code, {}).get("symbol", code)


def own_currency(identifier: str) -> str:
    """The first legal tender of the region today. A continent has none."""
    history = cldr.supplemental("currencyData")["currencyData"]["region"].get(cldr.full_subtags(identifier).region, [])
    for entry in history:
        ((code, use),) = entry.items()
        if "_to" not in use and use.get("_tender") != "false":
            return code
    return NO_CURRENCY


def currency_keys(identifier: str) -> dict[str, Value]:
    keys: dict[str, Value] = {}
    for code, currency in sorted(currencies(identifier).items()):
        keys[f"money.symbols.{code}"] = currency.get("symbol", root_symbol(code))
        special = {key: currency[key] for key in ("decimal", "group") if key in currency}
        if "pattern" in currency:
            special |= converted(currency["pattern"])._asdict()
        keys |= {f"money.special.{code}.{key}": value for key, value in special.items()}
    return keys


def keys(identifier: str) -> dict[str, Value]:
    """By dotted key."""
    numbers = cldr.of_locale("numbers-full", identifier, "numbers")["numbers"]
    main = system_keys(identifier, numbers["defaultNumberingSystem"])
    of_numbers = {path: value for path, value in main.items() if path.startswith("numbers")}
    return of_numbers | {"money.currency": own_currency(identifier)} | main | currency_keys(identifier) | other_digits(identifier, main)
