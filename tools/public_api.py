#!/usr/bin/env python3
"""Lists the library's public items, so that a change to them shows in a diff.

Usage: tools/public_api.py > public-api.txt

Under each item come the features that it needs, its declaration, its methods and constants, and
its traits, with `Send` and `Sync`. A constant has its value if that is a number or a code. Hidden
items are left out, as rustdoc leaves them out.

It reads the pages that rustdoc writes, whose markup changes less often than its JSON does.
"""

import html
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

ITEM_LINK = re.compile(r'<li><a href="([^"#]*\.html)">([^<]*)</a>')
DECLARATION = re.compile(r'<pre class="rust item-decl">(.*?)</pre>', re.S)
FEATURE_MARK = re.compile(r'<div class="stab portability">(.*?)</div>', re.S)
SECTION = re.compile(r'<h2 id="([^"]*)"')
# An `impl` line is a heading of level 3, and an item inside it one of level 4.
HEADING = re.compile(r'<h([34]) class="code-header">(.*?)</h\1>', re.S)
# A constant's name, and the file and lines that define it.
CONSTANT = re.compile(
    r'id="associatedconstant\.(\w+)"[^>]*><a class="src[^>]*src/itlkit/([^"]*)\.html#(\d+)(?:-(\d+))?"'
)
LITERAL = r'-?\d\w*(?: << \d+)?|\*b"[^"]*"'


def write_pages() -> Path:
    """Runs rustdoc as docs.rs does, with warnings denied, and returns the folder of the pages."""
    command = "cargo rustdoc --quiet --package itlkit --lib --all-features -- --cfg docsrs -D warnings".split()
    # Feature marks are unstable in rustdoc, so this turns them on for our crate alone.
    subprocess.run(command, cwd=ROOT, env=os.environ | {"RUSTC_BOOTSTRAP": "itlkit"}, check=True)
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "doc/itlkit"


def plain(markup: str) -> str:
    """Rust code on one line, without its markup and rustdoc's remarks."""
    markup = re.sub(r"<summary.*?</summary>", "", markup, flags=re.S)
    text = html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"</?div", r" \g<0>", markup)))
    text = re.sub(r"// (Required|Provided) [a-z ]*|ⓘ", "", text)
    text = " ".join(text.split())
    return text.replace("( ", "(").replace(", )", ")").replace(", }", " }").rstrip(",")


def features(markup: str) -> str:
    """An attribute for the first feature mark in some markup, or nothing if it has none."""
    mark = FEATURE_MARK.search(markup)
    if not mark:
        return ""
    names = re.sub(r"Available on|crate features?|only\.", "", plain(mark[1]))
    return f"#[needs {' '.join(names.split())}] "


def headings(section: str) -> Iterator[tuple[str, str, str]]:
    """The level, the features and the code of each heading."""
    # Splitting leaves the two groups of each heading, and then the markup up to the next one.
    parts = HEADING.split(section)[1:]
    for level, code, after in zip(parts[0::3], parts[1::3], parts[2::3], strict=True):
        yield level, features(after), plain(code)


def constant_values(page: str) -> dict[str, str]:
    """The values of a type's constants. Rustdoc omits them, so they are read from the source."""
    values = {}
    for name, file, first, last in CONSTANT.findall(page):
        lines = (ROOT / "src" / file).read_text("utf-8").splitlines()
        source = "\n".join(lines[int(first) - 1 : int(last or first)])
        # A plain definition, or a row of a macro's table with the number before or after the name.
        forms = [rf"const {name}: [^=]*= (?:\w+\()?({LITERAL})\)?;", rf"({LITERAL}) {name} ", rf" {name} ({LITERAL}) "]
        if found := re.search("|".join(forms), source):
            values[name] = "".join(found.groups(""))
    return values


def lines_of(page: str) -> Iterator[str]:
    top, *rest = SECTION.split(page)
    sections = dict(zip(rest[0::2], rest[1::2], strict=True))
    for declaration in DECLARATION.findall(top):
        yield features(top) + plain(declaration)

    values = constant_values(page)
    # Several `impl` blocks may have the same first line, which is then printed once.
    blocks: dict[str, list[str]] = {}
    members: list[str] = []
    for level, needs, code in headings(sections.get("implementations", "")):
        if level == "3":
            members = blocks.setdefault(needs + code, [])
        else:
            constant = re.fullmatch(r"pub const (\w+): [^=]*", code)
            value = constant and values.get(constant[1])
            members.append(needs + code + (f" = {value}" if value else ""))
    for block, members in sorted(blocks.items()):
        yield block
        yield from (f"    {member}" for member in members)

    # The common case, a trait on the type with no conditions, takes only a word.
    names: set[str] = set()
    others: set[str] = set()
    for section in ("trait-implementations", "synthetic-implementations", "foreign-impls", "implementors"):
        for level, needs, code in headings(sections.get(section, "")):
            simple = re.fullmatch(r"impl(?:<['\w, ]*>)? (!?\w+) for \w+(?:<['\w, ]*>)?", code)
            is_automatic = section == "synthetic-implementations"
            if level != "3" or "StructuralPartialEq" in code:
                continue
            if is_automatic and not re.search(r"\b(Send|Sync) for", code):
                continue
            if simple and not needs and section.endswith("implementations"):
                names.add(simple[1])
            else:
                others.add(needs + code)
    if names:
        yield "implements " + ", ".join(sorted(names))
    yield from sorted(others)


def main() -> None:
    if len(sys.argv) > 1:
        sys.exit(__doc__)
    folder = write_pages()
    items = ITEM_LINK.findall((folder / "all.html").read_text("utf-8"))
    if not items:
        sys.exit(f"{folder}/all.html lists no items")
    for link, name in sorted(items, key=lambda item: item[1]):
        print(name)
        for line in lines_of((folder / link).read_text("utf-8")):
            print("   ", line)


if __name__ == "__main__":
    main()
