#!/usr/bin/env python3
"""Records what a release makes of some sources, for `cli/tests/released.rs`.

Usage: tools/record_release.py PROGRAM FOLDER

PROGRAM is the `itlkit` of that release. For each FOLDER/sources/*.toml, this writes the compiled
fork and its dump. FOLDER/answers.jsonl gets the program's output for the commands below.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# Words that each source's character set can write. Where a source extends a built-in one, whose
# order may be corrected, they differ only in ways that the source itself decides.
WORDS = {
    "cs_CZ": "ihned chata Chata hrad cena čas Čas řeka rak šál sál žena zima 10 9 a-b ab",
    "da_DK": "Aarhus ål zebra Øre øre ære Anders anders über yver côte cote",
    "de_DE@classic": "Zoe Äpfel apple Apfel Straße strasse Æon aeon côte cote",
    "fa_IR": "گل کتاب پدر باد چای ژاله زن آب اسب ۱۲ abc",
    "ja_JP": "がっこう かっこう カッコウ ｶｯｺｳ 漢字 日本 きゃく きやく Ａ a B",
    "ko_KR": "한글 가방 나무 다리 ㄱ 漢 Z a",
    "phone-book": "mulde müller mufti mueck ofen öl oder",
    "romanizer": "щука жук арбуз яма",
    "ruritania": "chata snake hrad cukr ihned",
    "th_TH": "เกม กา ไก่ ขา แขน ก่า ก้า abc",
}
TRANSLITERATIONS = {
    "ja_JP": ("katakana", "gakkou kon'ya ra-men"),
    "ko_KR": ("hangul", "gksrmf dkssud"),
    "romanizer": ("ascii", "Жук щука"),
}
DATES = "1985-02-02T16:05:09\n2024-12-31T00:00:00\n"


def commands(name: str) -> Iterator[tuple[list[str], str]]:
    """The arguments and the input of each command to run with a locale."""
    words = WORDS[name].split()
    prose = " ".join(words) + " snake_case well-read 10:30 <= $1,234.50\n"
    yield ["sort"], "\n".join(words) + "\n"
    yield ["case", "upper-strip"], prose
    yield ["words"], prose
    yield ["words", "--lines"], prose
    yield ["runs"], prose
    yield ["tokens"], prose
    for form in ("short", "long", "abbrev", "month-year"):
        yield ["date", "-", "--form", form], DATES
    yield ["date", "-", "--form", "time", "--seconds"], DATES
    yield ["number", "1234567.891", "-0.5"], ""
    yield ["number", "1234.5", "-1234.5", "--currency"], ""
    if name in TRANSLITERATIONS:
        target, text = TRANSLITERATIONS[name]
        yield ["translit", "--to", target], text + "\n"


def main() -> None:
    program = Path(sys.argv[1]).resolve()
    folder = Path(sys.argv[2])

    def run(*args: str, text: str = "") -> str:
        return subprocess.check_output([program, *args], input=text, cwd=folder, encoding="utf-8")

    with (folder / "answers.jsonl").open("w", encoding="utf-8") as answers:
        for source in sorted(folder.glob("sources/*.toml")):
            name = source.stem
            fork = f"compiled/{name}.rsrc"
            run("build", f"sources/{name}.toml", "-o", fork)
            run("dump", "--all", fork, "-o", f"dumps/{name}.toml")
            if name not in WORDS:
                continue
            for args, text in commands(name):
                output = run(*args, "--from", fork, text=text)
                answer = {"name": name, "args": args, "input": text, "output": output}
                print(json.dumps(answer, ensure_ascii=False), file=answers)


if __name__ == "__main__":
    main()
