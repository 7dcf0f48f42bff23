#!/usr/bin/env python3
"""Time `itlkit convert` beside iconv on real prose, and on a tenth of it."""

import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT: Path = Path(__file__).resolve().parent.parent
FORTUNES: Path = Path("/usr/share/games/fortunes")
MEGABYTES: int = 100


class Prose(NamedTuple):
    language: str
    folder: Path
    # The character set's name in Python, for us and for iconv.
    codec: str
    ours: str
    theirs: str


TEXTS: list[Prose] = [
    Prose("English", FORTUNES, "mac_roman", "roman", "macintosh"),
    Prose("German", FORTUNES / "de", "mac_roman", "roman", "macintosh"),
    Prose("Russian", FORTUNES / "ru", "mac_cyrillic", "cyrillic", "mac-cyrillic"),
]


def mac_text(prose: Prose) -> bytes:
    """All the fortunes of a folder as a Mac would have them, with CR at the ends of lines."""
    paths = [path for path in sorted(prose.folder.glob("*")) if path.is_file() and not path.suffix]
    if not paths:
        sys.exit(f"{prose.folder} has no fortunes; run benches/install-corpora")
    text = "".join(path.read_text("utf-8", errors="ignore") for path in paths)
    return text.replace("\n", "\r").encode(prose.codec, errors="ignore")


def processor_seconds(command: list[str | Path]) -> float:
    """The median of five times, in the program and in the kernel together."""
    times: list[float] = []
    for _ in range(5):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return statistics.median(times)


def peak_megabytes(command: list[str | Path]) -> float:
    # A child of this script would count the script's own memory.
    timed = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True
    )
    return int(timed.stderr) / 1000


def program() -> Path:
    """The one that the command line names, or else a fresh release build."""
    if len(sys.argv) > 1:
        return Path(sys.argv[1])
    subprocess.run(["cargo", "build", "--quiet", "--release", "--package", "itlkit-cli"], cwd=ROOT, check=True)
    return ROOT / "target/release/itlkit"


def main() -> None:
    itlkit = program()
    print("| Prose | Ours, MB/s | iconv, MB/s | Ratio | Our memory for 10 and 100 MB, in MB |")
    print("|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        whole = Path(folder, "whole")
        tenth = Path(folder, "tenth")
        for prose in TEXTS:
            text = mac_text(prose)
            size = MEGABYTES * 1_000_000
            text = (text * (size // len(text) + 1))[:size]
            whole.write_bytes(text)
            tenth.write_bytes(text[: size // 10])
            ours: list[str | Path] = [itlkit, "convert", "--encoding", prose.ours]
            seconds = processor_seconds([*ours, whole])
            their_seconds = processor_seconds(["iconv", "-f", prose.theirs, "-t", "utf-8", whole])
            print(
                f"| {prose.language}, {prose.ours} | {MEGABYTES / seconds:.0f} | {MEGABYTES / their_seconds:.0f} "
                f"| {their_seconds / seconds:.1f} "
                f"| {peak_megabytes([*ours, tenth]):.1f}, {peak_megabytes([*ours, whole]):.1f} |"
            )


if __name__ == "__main__":
    main()
