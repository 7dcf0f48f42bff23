#!/usr/bin/env python3
"""Imports CLDR's collation rules and index letters, by way of ICU, as sources in tables/orders.

    import_rules.py            imports each order that is there again
    import_rules.py sr de-u-co-phonebk

A locale then extends the source, such as `sr-order`, and `tables/rebuild` compiles it.
"""

import re
import sys
from collections.abc import Iterator

import icu

FOLDER = icu.PROJECT / "tables/orders"
SUFFIX = "-order.toml"
LINE_LEN = 100
NO_HEADER = "…"

IMPORT = re.compile(r"\[import (\w+)(?:-u-co-([\w-]+))?\]")
TOKEN = re.compile(r"'[^']*'|\\.|\[(?:[^\[\]]|\[[^\]]*\])*\]|<+\*?|=\*?|.", re.DOTALL)
# Settings that become keys, so that a source which extends this one can change them.
KEYS: dict[str, str] = {
    "[caseFirst upper]": "capitals_first = true",
    "[backwards 2]": "backward_accents = true",
    "[alternate shifted]": "ignore_punctuation = true",
}
NEEDLESS: tuple[str, ...] = ("[normalization", "[strength 3]", "[optimize", "\u200e", "\u200f")
# The Chinese rules mark where each header starts with this noncharacter and one more character.
INDEX_MARK = "\ufdd0"
ZERO_STROKES = 0x2800


def with_imports(rules: str) -> str:
    return IMPORT.sub(lambda match: with_imports(icu.named_rules(match[1], match[2] or "standard")), rules)


def escaped(text: str, keeps_marks: bool = False) -> str:
    """Escapes what cannot be seen, and what an editor might normalize. TOML and the rules agree on how."""

    def spell(character: str) -> str:
        code = ord(character)
        is_visible = character == " " or icu.category(code)[0] not in ("CZ" if keeps_marks else "CMZ")
        if is_visible and icu.normalize(icu.NFC, character) == character:
            return character
        return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"

    return "".join(map(spell, text))


def pieces(tokens: list[str]) -> Iterator[str]:
    """The resets and relations, each with its text. A long list after `<*` becomes several."""
    sign, text = "", ""
    for token in tokens:
        if token[0] in "&<=" or token.startswith("[suppress"):
            yield sign + text
            sign, text = token, ""
        elif sign.endswith("*") and len(text) >= LINE_LEN // 2 and "-" not in (token, text[-1]):
            yield sign + text
            text = escaped(token)
        else:
            text += escaped(token)
    yield sign + text


def lines(tokens: list[str]) -> list[str]:
    """A line for each reset, unless there are hundreds."""
    is_dense = tokens.count("&") > 60
    done = [""]
    for piece in filter(None, pieces(tokens)):
        # An ideograph is as wide as two letters.
        width = sum(2 if character >= "\u1100" else 1 for character in done[-1] + piece)
        if done[-1] and (width > LINE_LEN or piece.startswith("&") and not is_dense):
            done.append("")
        done[-1] += f" {piece}" if done[-1] else piece
    return done


def headers(locale: str, rules: str) -> list[str]:
    words: list[str] = []
    for label in icu.AlphabeticIndex(locale).labels:
        strokes = re.fullmatch(r"(\d+)劃", label)
        mark = INDEX_MARK + (chr(ZERO_STROKES + int(strokes[1])) if strokes else label)
        if mark in rules:
            words.append(f"{label}={escaped(mark)}")
        if label != NO_HEADER and not strokes:
            words.append(escaped(label))
    return words


def source(locale: str) -> str:
    rules = with_imports(icu.Collator(locale).rules())
    tokens = [token for token in TOKEN.findall(rules) if not token.startswith(NEEDLESS)]
    text = [
        f"# The order of `{locale}` in Unicode CLDR 48. Written by tools/unicode/import_rules.py; do not edit.",
        "format = 1",
        "",
        "[sort]",
        'base = "root"',
    ]
    text += [KEYS[token] for token in tokens if token in KEYS]
    text += [f'reorder = "{token[len("[reorder ") : -1]}"' for token in tokens if token.startswith("[reorder")]
    text.append(f'index = "{" ".join(headers(locale, rules))}"')
    tokens = [token for token in tokens if token not in KEYS and not token.startswith("[reorder")]
    if tokens:
        text += ["rules = '''", *lines(tokens), "'''"]
    return "\n".join(text) + "\n"


def main() -> None:
    present = [path.name.removesuffix(SUFFIX) for path in FOLDER.glob(f"*{SUFFIX}")]
    for locale in sys.argv[1:] or present:
        (FOLDER / f"{locale}{SUFFIX}").write_text(source(locale), encoding="utf-8")


if __name__ == "__main__":
    main()
