#!/usr/bin/env python3
"""Open what `terms` and `export` write with readers that are not ours: xmllint, wave, Pillow and fontconfig."""

import csv
import json
import re
import subprocess
import sys
import tempfile
import wave
from pathlib import Path
from xml.etree import ElementTree

from PIL import BdfFontFile, Image, ImageFont

PROGRAM: str = sys.argv[1]
REAL: Path = Path(sys.argv[2])


def run(*command: str | Path, text: bytes = b"") -> bytes:
    return subprocess.run(command, input=text, capture_output=True, check=True).stdout


def rows(folder: str) -> list[dict[str, str]]:
    with open(REAL / folder / "expected.tsv", encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


def commands(sdef: bytes) -> set[tuple[str, ...]]:
    """Each name of each command with its code, and each of its parameters."""
    found: set[tuple[str, ...]] = set()
    for command in ElementTree.fromstring(sdef).iter("command"):
        code = command.attrib["code"]
        found |= {(code, named.attrib["name"]) for named in [command, *command.findall("synonym")]}
        found |= {(code, it.attrib["code"], it.attrib["name"]) for it in command.findall("parameter")}
    return found


def check_terms(path: Path) -> None:
    for standard in [[], ["--aeut", REAL / "terminology/english-dialect-0.aeut.dcmp0"]]:
        run("xmllint", "--noout", "--nonet", "-", text=run(PROGRAM, "terms", path, "--format", "sdef", *standard))
        assert json.loads(run(PROGRAM, "terms", path, "--json", *standard))["suites"], path
        page = run(PROGRAM, "terms", path, "--format", "html", *standard).decode()
        assert set(re.findall(r'href="#(\w+)"', page)) <= set(re.findall(r' id="(\w+)"', page)), path


def check_font(path: Path, figures: dict[str, str]) -> None:
    with open(path, "rb") as file:
        glyphs = {glyph[1]: glyph[3] for glyph in iter(lambda: BdfFontFile.bdf_char(file), None) if glyph[1] != 0xFFFD}
    ink = sum(image.histogram()[255] for image in glyphs.values() if image.width)
    assert (len(glyphs), ink) == (int(figures["glyphs"]), int(figures["ink"])), path
    assert run("fc-query", "--format", "%{charset}", path), path
    size = int(re.findall(r"PIXEL_SIZE (\d+)", path.read_text(encoding="ascii"))[0])
    font = ImageFont.truetype(str(path), size, layout_engine=ImageFont.Layout.BASIC)
    for code, image in glyphs.items():
        if code > 0x20 and image.width:
            assert sum(map(bool, font.getmask(chr(code)))) == image.histogram()[255], (path, code)


def check_export(row: dict[str, str], folder: str) -> None:
    figures = dict(re.findall(r"(\w+)=(-?\d+)", row["fields"]))
    listing = run(PROGRAM, "export", REAL / "iigs" / row["file"], "--type", row["type"], "-o", folder)
    for path in map(Path, listing.decode().splitlines()):
        if path.suffix == ".wav":
            with wave.open(str(path)) as sound:
                assert sound.getnframes() == int(figures["samples"]) - int(figures["zeros"]), row
                assert figures["rate"] in ("0", str(sound.getframerate())), row
            whole = path.read_bytes()
            assert len(whole) % 2 == 0 and int.from_bytes(whole[4:8], "little") == len(whole) - 8, row
        elif path.suffix == ".bdf":
            check_font(path, figures)
        elif path.suffix == ".png":
            with Image.open(path) as picture:
                picture.load()
                assert "hot_x" not in figures or picture.info["Hotspot"] == f"{figures['hot_x']},{figures['hot_y']}", row
        else:
            assert path.read_text(encoding="utf-8"), row


def main() -> None:
    for row in rows("terminology"):
        check_terms(REAL / "terminology" / row["file"])
    theirs = sorted((REAL / "terminology").glob("*.sdef"))
    for path in theirs:
        aete = path.with_name(f"{path.stem}-0.aete")
        # One publisher's sdef has a command that its 'aete' lacks.
        expected = {it for it in commands(path.read_bytes()) if it[0].encode("mac_roman") in aete.read_bytes()}
        ours = commands(run(PROGRAM, "terms", aete, "--format", "sdef"))
        assert expected and ours == expected, ours ^ expected
    with tempfile.TemporaryDirectory() as folder:
        for row in rows("iigs"):
            check_export(row, folder)
    print(f"{len(rows('terminology')) + len(theirs) + len(rows('iigs'))} passed, 0 failed")


if __name__ == "__main__":
    main()
