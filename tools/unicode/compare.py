#!/usr/bin/env python3
"""Compares the order of `itlkit sort` with that of ICU, in every locale and with every option.

    compare.py PROGRAM                  random texts
    compare.py PROGRAM --words          Debian's word lists too, where they are installed
    compare.py PROGRAM --sample FILE    also writes some of ICU's answers, for the tests

Both sorts are stable. So if they agree on a list and on its reverse, they agree on every tie too.

One difference is allowed. ICU's root order has ideographs by radical and stroke, and ours by code
point. So the only ideographs here are those that a locale's rules name, and a few that both agree on.
"""

import argparse
import gzip
import json
import random
import subprocess
import sys
from functools import cache
from pathlib import Path

import icu
from import_rules import NO_HEADER, with_imports

OPTIONS: list[str] = [
    "",
    "ks-level1",
    "ks-level2",
    "ks-level4",
    "ka-shifted",
    "ka-shifted-ks-level4",
    "ka-noignore",
    "kf-upper",
    "kf-lower",
    "kf-false",
    "kn",
]
OTHER_ORDERS: list[str] = ["de_DE-u-co-phonebk", "de_AT-u-co-phonebk", "es_ES-u-co-trad"]
WORD_LISTS: dict[str, str] = {
    "bg_BG": "dict/bulgarian",
    "ca_ES": "dict/catalan",
    "cs_CZ": "hunspell/cs_CZ.dic",
    "da_DK": "dict/danish",
    "de_DE": "dict/ngerman",
    "de_DE-u-co-phonebk": "dict/ngerman",
    "en_US": "dict/american-english",
    "es_ES": "dict/spanish",
    "es_ES-u-co-trad": "dict/spanish",
    "fo_FO": "dict/faroese",
    "fr_CA": "dict/french",
    "fr_FR": "dict/french",
    "it_IT": "dict/italian",
    "ja_JP": "edict/edict",
    "nb_NO": "dict/bokmaal",
    "nl_NL": "dict/dutch",
    "pl_PL": "dict/polish",
    "pt_PT": "dict/portuguese",
    "ru_RU": "hunspell/ru_RU.dic",
    "sv_SE": "dict/swedish",
    "uk_UA": "dict/ukrainian",
}
MOST_WORDS = 100_000

SIGNS = " _-,.;:!?'’\"()[]@*/\\&#%+<=>|~$€£·…\t\u00a0\u00ad\u200b\u200d\x01"
DIGITS = "0001123456789٠٣۴५๑０９²½"
MARKS = "\u0300\u0301\u0302\u0306\u0307\u0308\u030a\u030c\u0323\u0327\u0328\u0335\u0345\u05b4\u064e\u0651\u0654\u3099"
OTHER_SCRIPTS = "aAbzZéÉßæŒłıİǆαΆωςиЙёяאךابآیกเ่ำकिあアｱがーゝ가각ㄱㄅ一丁七万"
EMOJI = "😀👍🏽❤\ufe0f🇩🇪☺"
AGREED_IDEOGRAPHS = set("一丁七万")
# A program that reads lines cannot take these as part of one.
LINE_SIGNS = "\0\n\r\ufeff"


@cache
def named_in_rules(locale: str) -> frozenset[str]:
    return frozenset(with_imports(icu.Collator(locale).rules()))


@cache
def is_plain_ideograph(character: str) -> bool:
    return icu.is_ideograph(ord(character))


@cache
def sorts_as_ideograph(character: str) -> bool:
    """True also for the likes of `㊤`, whose elements are those of an ideograph."""
    first, last = ROOT.elements("\ufdd1字")[0].primary, ROOT.elements("\ufdd1\ufdd0")[0].primary
    return any(first < element.primary < last for element in ROOT.elements(character))


ROOT = icu.Collator("und")
ASSIGNED: list[str] = [
    chr(code) for code in icu.code_points() if icu.category(code) not in ("Cn", "Co") and not icu.is_ideograph(code)
]


def is_comparable(text: str, locale: str) -> bool:
    named = named_in_rules(locale)
    return all(
        character not in LINE_SIGNS
        and (character in named or character in AGREED_IDEOGRAPHS or not sorts_as_ideograph(character))
        for character in text
    )


def random_texts(locale: str, count: int, rng: random.Random) -> list[str]:
    """Families of texts that differ in a character or two, so that every level has work to do."""
    letters = icu.exemplars(locale.split("-")[0])
    alphabet = [letter for letter in letters if not is_plain_ideograph(letter[0])] or letters
    named = sorted(named_in_rules(locale)) or letters
    pools = [alphabet, letters, named, SIGNS, DIGITS, MARKS, OTHER_SCRIPTS, EMOJI, ASSIGNED, "\u0378\ue000\U0010fffd"]
    weights = [30, 10, 12, 8, 6, 6, 6, 2, 6, 1]
    texts: list[str] = []
    while len(texts) < count:
        few = [rng.choice(pool) for pool in rng.choices(pools, weights, k=5)]
        stem = rng.choices(few, k=rng.randint(1, 6))
        for _ in range(8):
            parts = [rng.choice([part, part, part.upper(), part.title()]) for part in stem]
            at = rng.randrange(len(parts) + 1)
            parts[at : at + rng.randrange(2)] = rng.choices([*few, rng.choice(MARKS)], k=rng.randrange(3))
            text = "".join(parts)
            text = rng.choice([text, icu.normalize(icu.NFC, text), icu.normalize(icu.NFD, text)])
            if text and is_comparable(text, locale):
                texts.append(text)
    return texts


def word_list(locale: str, rng: random.Random) -> list[str]:
    path = Path("/usr/share", WORD_LISTS.get(locale, "none"))
    if not path.exists():
        return []
    data = path.read_bytes()
    if path.name == "edict":
        entries = [line.split(" /")[0] for line in data.decode("euc-jp").splitlines()]
        words = [word.strip("[]") for entry in entries for word in entry.split()]
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = data.decode("latin-1")
        words = [line.split("/")[0] for line in text.splitlines()]
    # Neighbours in the list differ least, so the sample is stretches of it.
    starts = range(0, len(words), 100)
    chosen = rng.sample(starts, min(len(starts), MOST_WORDS // 100))
    return [word for start in chosen for word in words[start : start + 100] if word and is_comparable(word, locale)]


def with_options(locale: str, options: str) -> str:
    if not options:
        return locale
    return f"{locale}-{options}" if "-u-" in locale else f"{locale}-u-{options}"


def icu_keys(name: str, texts: list[str]) -> dict[str, bytes]:
    # ICU decomposes only as far as it thinks it must, and so misses a few contractions in composed text.
    collator = icu.Collator(name)
    return {text: collator.key(icu.normalize(icu.NFD, text)) for text in texts}


def count_differences(program: str, name: str, texts: list[str]) -> int:
    keys = icu_keys(name, texts)
    differences = 0
    for given in (texts, texts[::-1]):
        lines = "".join(f"{text}\n" for text in given).encode()
        run = subprocess.run([program, "sort", "-l", name], input=lines, capture_output=True, check=True)
        ours = run.stdout.decode().split("\n")[:-1]
        if ours == sorted(given, key=keys.__getitem__) and not run.stderr:
            continue
        pairs = list(zip(ours, ours[1:], strict=False))
        inverted = [(a, b) for a, b in pairs if keys[a] > keys[b]]
        tied = [(a, b) for a, b in pairs if keys[a] == keys[b] and given.index(a) > given.index(b)]
        differences += max(1, len(inverted) + len(tied))
        print(f"{name}: ICU inverts {inverted[:3]!a} and ties {tied[:3]!a} {run.stderr.decode()}")
    return differences


def sample_lines(locale: str, rng: random.Random) -> list[str]:
    """For a few options, the texts in ICU's order, as groups of those that tie. Then their index letters."""
    records: list[dict[str, object]] = []
    for options in ["", *rng.sample(OPTIONS[1:], 3)]:
        name = with_options(locale, options)
        keys = icu_keys(name, random_texts(locale, 80 if options else 240, rng))
        groups: dict[bytes, list[str]] = {}
        for text, key in sorted(keys.items(), key=lambda item: item[1]):
            groups.setdefault(key, []).append(text)
        records.append({"locale": name, "order": list(groups.values())})
    index = icu.AlphabeticIndex(locale)
    texts = [icu.normalize(icu.NFD, text) for text in random_texts(locale, 800, rng)[::8]]
    records.append(
        {
            "locale": locale,
            "index_letters": [label for label in index.labels if label != NO_HEADER],
            "index": {text: index.label_of(text).replace(NO_HEADER, "") for text in texts},
        }
    )
    return [json.dumps(record, ensure_ascii=False, separators=(",", ":")) for record in records]


def one_for_each_order(locales: list[str]) -> list[str]:
    """The first locale of each language, and any other of that language for which ICU has other rules or letters."""
    first: dict[tuple[str, str, str], str] = {}
    for locale in locales:
        order = (locale.split("_")[0], icu.Collator(locale).rules(), "".join(icu.AlphabeticIndex(locale).labels))
        first.setdefault(order, locale)
    return sorted({*first.values(), *(locale for locale in WORD_LISTS if locale in locales)})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program")
    parser.add_argument("--locale", action="append", help="only this one; may be repeated")
    parser.add_argument("--count", type=int, default=3000, help="random texts for each language")
    parser.add_argument("--seed", type=int, default=1984)
    parser.add_argument("--words", action="store_true")
    parser.add_argument("--sample", type=Path)
    arguments = parser.parse_args()

    listed = subprocess.run([arguments.program, "locales"], capture_output=True, check=True, encoding="utf-8")
    built_in = [name for line in listed.stdout.splitlines() if "@" not in (name := line.split()[0])]
    # The other regions of a language have the same order, so one short list shows that they got it.
    main_locales = one_for_each_order(built_in)
    locales = arguments.locale or main_locales + OTHER_ORDERS
    others = [] if arguments.locale else [name for name in built_in if name not in main_locales]
    rng = random.Random(arguments.seed)
    differences, compared = 0, 0
    for locale in locales:
        lists = [(random_texts(locale, arguments.count, rng), OPTIONS)]
        if arguments.words and (words := word_list(locale, rng)):
            lists.append((words, OPTIONS[:3]))
        for texts, all_options in lists:
            for options in all_options:
                differences += count_differences(arguments.program, with_options(locale, options), texts)
                compared += len(texts)
    for locale in others:
        texts = random_texts(locale, arguments.count // 10, rng)
        differences += count_differences(arguments.program, locale, texts)
        compared += len(texts)
    if arguments.sample:
        lines = [line for locale in locales for line in sample_lines(locale, rng)]
        arguments.sample.write_bytes(gzip.compress("\n".join([*lines, ""]).encode(), mtime=0))
    print(f"{len(locales) + len(others)} locales, {compared} texts sorted, {differences} differences")
    sys.exit(differences > 0)


if __name__ == "__main__":
    main()
