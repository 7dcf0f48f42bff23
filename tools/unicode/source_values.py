"""What the keys of a locale source come to, with the defaults that docs/source-dates-numbers.md states.

The importer leaves a key out if the source prints the same without it. So a source says each thing once, and one
that extends it and changes `long` still gets the other forms from that.
"""

import re

import cldr_numbers
from source_file import Value

FIELD = re.compile(r"\{([a-z0-9:-]+)\}")
NAME_FIELDS: dict[str, str] = {
    "weekday": "days",
    "weekday-abbrev": "days_abbreviated",
    "month": "months",
    "month-abbrev": "months_abbreviated",
    "month-alone": "months_alone",
}
FIXED_DEFAULTS: dict[str, Value] = {
    "dates.calendar": "gregorian",
    "numbers.minus": "-",
    "numbers.not_a_number": "NaN",
    "numbers.digits": "0123456789",
    "numbers.minimum_grouping": 1,
    "numbers.secondary_grouping": 3,
    "numbers.percent": "{amount}%",
    "itl1.abbreviation_length": 3,
}
SAME_AS: dict[str, str] = {
    "dates.months_alone": "dates.months",
    "money.decimal": "numbers.decimal",
    "money.group": "numbers.group",
    "money.secondary_grouping": "numbers.secondary_grouping",
    "money.accounting_secondary_grouping": "money.secondary_grouping",
    "numbers.percent_secondary_grouping": "numbers.secondary_grouping",
    "money.accounting_positive": "money.positive",
    "money.accounting_negative": "money.negative",
    **{f"other_digits.{key}": path for key, path in cldr_numbers.OTHER_DIGITS.items() if key != "digits"},
}
# What these follow, unless the main digits state theirs.
OTHER_GROUPINGS: dict[str, str] = {
    "other_digits.percent_secondary_grouping": "other_digits.secondary_grouping",
    "other_digits.money_secondary_grouping": "other_digits.secondary_grouping",
    "other_digits.accounting_secondary_grouping": "other_digits.money_secondary_grouping",
}
NEGATIVE_OF: dict[str, str] = {"money.negative": "money.positive", "numbers.percent_negative": "numbers.percent"}
# The forms that follow from `long`, with the fields that each drops and those that it changes.
DERIVED_FORMS: dict[str, tuple[tuple[str, ...], dict[str, str]]] = {
    "abbreviated": ((), {"weekday": "weekday-abbrev", "month": "month-abbrev"}),
    "no_weekday": (("weekday",), {}),
    "month_year": (("weekday", "day"), {"month": "month-alone"}),
}


def derived_form(long: str, form: str) -> str:
    dropped, changed = DERIVED_FORMS[form]
    text, *rest = FIELD.split(long)
    for name, after in zip(rest[::2], rest[1::2], strict=True):
        if not name.startswith(dropped):
            text += f"{{{changed.get(name, name)}}}{after}"
    return text.rstrip(" ,") if rest[-2].startswith(dropped) else text


class SourceValues:
    """The values of a source and of all that it extends, by dotted key."""

    def __init__(self, stated: dict[str, Value]) -> None:
        self.stated = stated

    def get(self, path: str) -> Value | None:
        return self.stated[path] if path in self.stated else self.default(path)

    def default(self, path: str) -> Value | None:
        section, _, key = path.rpartition(".")
        if path in FIXED_DEFAULTS:
            return FIXED_DEFAULTS[path]
        if path in OTHER_GROUPINGS and SAME_AS[path] not in self.stated:
            return self.get(OTHER_GROUPINGS[path])
        if path in SAME_AS:
            return self.get(SAME_AS[path])
        if path in NEGATIVE_OF:
            return f"{{minus}}{self.get(NEGATIVE_OF[path])}"
        if section == "money.symbols":
            return cldr_numbers.root_symbol(key)
        if section.startswith("money.special."):
            return self.get(f"money.{key}")
        if section.startswith("times") and key == "without_seconds":
            return re.sub(r"(?<=\})[^{}]*\{second(:02)?\}", "", str(self.get(f"{section}.with_seconds")))
        if section.startswith("dates"):
            return self.default_of_dates(section, key)
        return None

    def default_of_dates(self, section: str, key: str) -> Value | None:
        if section.endswith("with_time"):
            if section == "dates.with_time":
                return "{date} {time}"
            # A Gregorian pattern shows the whole year in another calendar.
            return str(self.get(f"dates.with_time.{key}")).replace("{short-year}", "{year}")
        if key in DERIVED_FORMS and f"{section}.long" in self.stated:
            return derived_form(str(self.stated[f"{section}.long"]), key)
        if section == "dates" and key.endswith("_abbreviated") and self.stated.get("mac_names", True):
            names = self.get(f"dates.{key.removesuffix('_abbreviated')}")
            length = self.get("itl1.abbreviation_length")
            return [name[:length] for name in names] if names else None
        if section != "dates" and key in ("months_abbreviated", "months_alone"):
            return self.stated.get(f"{section}.months") or self.get(f"dates.{key}")
        if section != "dates" and key != "medium":
            return self.get(f"dates.{key}")
        return None

    def samples(self, path: str, value: Value | None) -> Value | None:
        """A pattern of dates with each month filled in, so that `{month}` may equal `{month-number}月`."""
        section = path.rpartition(".")[0].removesuffix(".with_time")
        if not section.startswith("dates") or not isinstance(value, str):
            return value

        def shown(name: str, month: int) -> str:
            if name == "month-number":
                return str(month + 1)
            names = self.get(f"{section}.{NAME_FIELDS[name]}") if name in NAME_FIELDS else None
            return names[month % len(names)] if names else f"{{{name}}}"

        return [FIELD.sub(lambda field, month=month: shown(field[1], month), value) for month in range(12)]
