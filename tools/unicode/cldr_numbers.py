"""The keys of `[numbers]`, `[money]` and `[other_digits]` for a locale of CLDR."""

import re
from ctypes import byref, c_int, c_void_p
from typing import NamedTuple

import cldr
import icu
from source_file import Value

DIGITS = re.compile(r"[#0,.]+")
NO_CURRENCY = "XXX"
SYMBOL_NAME = 0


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
    "secondary_grouping": "numbers.secondary_grouping",
    "percent_secondary_grouping": "numbers.percent_secondary_grouping",
    "money_secondary_grouping": "money.secondary_grouping",
    "accounting_secondary_grouping": "money.accounting_secondary_grouping",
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


def symbol(identifier: str, code: str) -> str:
    """From ICU, which for `sr-Cyrl-ME` has another one than the JSON."""
    length = c_int()
    locale = identifier.replace("-", "_").encode()
    name = (code + "\0").encode("utf-16-le")
    address = icu.checked("ucurr_getName", name, locale, SYMBOL_NAME, None, byref(length), result=c_void_p)
    # Where there is no symbol, the address is that of `name`.
    return icu.from_utf16(address, length.value)


def special_style(identifier: str, code: str) -> dict[str, Value]:
    """The patterns and separators of a currency that a locale writes in a way of its own.

    They come from ICU, which fills in with the root's separators those that CLDR leaves out.
    """
    if not {"pattern", "decimal", "group"} & currencies(identifier).get(code, {}).keys():
        return {}
    bundle = icu.handle("ures_open", b"ICUDATA-curr", identifier.replace("-", "_").encode())
    for key in ("Currencies", code):
        bundle = icu.handle("ures_getByKeyWithFallback", bundle, key.encode(), None)
    # The symbol and the name come first.
    if icu.call("ures_getSize", bundle) <= 2:
        return {}
    style = icu.handle("ures_getByIndex", bundle, 2, None)

    def string(index: int) -> str:
        length = c_int()
        address = icu.checked("ures_getStringByIndex", style, index, byref(length), result=c_void_p)
        return icu.from_utf16(address, length.value)

    patterns = converted(string(0))._asdict()
    accounting = {f"accounting_{sign}": pattern for sign, pattern in patterns.items()}
    return patterns | accounting | {"decimal": string(1), "group": string(2)}


def currency_keys(identifier: str) -> dict[str, Value]:
    keys: dict[str, Value] = {}
    for code in sorted(currencies(identifier)):
        keys[f"money.symbols.{code}"] = symbol(identifier, code)
        keys |= {f"money.special.{code}.{key}": value for key, value in special_style(identifier, code).items()}
    return keys


def keys(identifier: str) -> dict[str, Value]:
    """By dotted key."""
    numbers = cldr.of_locale("numbers-full", identifier, "numbers")["numbers"]
    main = system_keys(identifier, numbers["defaultNumberingSystem"])
    of_numbers = {path: value for path, value in main.items() if path.startswith("numbers")}
    currency = own_currency(identifier)
    found = of_numbers | {"money.currency": currency} | main
    # Where an identifier names a region, ICU writes every currency in the style of that region's own.
    if cldr.Subtags.of(identifier).region:
        found |= {f"money.{key}": value for key, value in special_style(identifier, currency).items()}
    return found | currency_keys(identifier) | other_digits(identifier, main)
