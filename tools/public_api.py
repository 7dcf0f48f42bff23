#!/usr/bin/env python3
"""Lists the library's public items, one a line, from the pages that rustdoc wrote.

Usage: cargo doc --package itlkit --no-deps --all-features
       tools/public_api.py target/doc/itlkit > public-api.txt

The pages are read because rustdoc's JSON needs a nightly compiler.
"""

import html
import re
import sys
from collections.abc import Iterator
from pathlib import Path

DECLARATION = re.compile(r'<pre class="rust item-decl">(.*?)</pre>', re.S)
HEADER = re.compile(r'<h([34]) class="code-header">(.*?)</h\1>', re.S)
TRAIT_IMPLS = re.compile(r'id="(?:trait-implementations|foreign-impls|implementors)"')
COMPILER_IMPLS = re.compile(r'id="(?:deref-methods[^"]*|synthetic-implementations|blanket-implementations)"')


def plain(markup: str) -> str:
    markup = re.sub(r"<summary.*?</summary>", "", markup, flags=re.S)
    text = html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div"))).replace("ⓘ", "")
    text = re.sub(r"// (Required|Provided) [a-z ]*", "", text)
    return " ".join(text.split()).replace("( ", "(").replace(", )", ")").rstrip(",")


def lines_of(page: str) -> Iterator[str]:
    yield from map(plain, DECLARATION.findall(page))
    own, *implemented = TRAIT_IMPLS.split(COMPILER_IMPLS.split(page)[0])
    if 'id="implementations"' in own:
        for _, header in HEADER.findall(own.partition('id="implementations"')[2]):
            if plain(header).startswith("pub "):
                yield plain(header)
    traits = {plain(header) for level, header in HEADER.findall("".join(implemented)) if level == "3"}
    names = (re.sub(r"^impl(<.*?>)? (.*) for .*", r"\2", header) for header in traits)
    if kept := sorted(set(names) - {"StructuralPartialEq"}):
        yield "implements " + ", ".join(kept)


def main() -> None:
    root = Path(sys.argv[1])
    pages = re.findall(r'<li><a href="([^"#]*\.html)">([^<]*)</a>', (root / "all.html").read_text("utf-8"))
    if not pages:
        sys.exit(f"{root}/all.html lists no items")
    for link, name in sorted(pages, key=lambda page: page[1]):
        print(name)
        for line in lines_of((root / link).read_text("utf-8")):
            print("   ", line)


if __name__ == "__main__":
    main()
