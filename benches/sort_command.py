#!/usr/bin/env python3
"""Time `itlkit sort` on a million real words: beside GNU sort, on two threads, and on a tenth of them."""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parent.parent
LISTS: dict[str, list[str]] = {
    "en_US": ["american-english", "french", "ngerman", "swedish", "polish"],
    "pl_PL": ["polish"],
}
LINES: int = 1_000_000


def write_words(lists: list[str], whole: Path, tenth: Path) -> None:
    """Takes the lists in turn until there are enough words."""
    random.seed(1984)
    words: list[str] = []
    for name in lists:
        text = Path("/usr/share/dict", name).read_text("latin-1" if name == "swedish" else "utf-8")
        more = text.split()
        words += random.sample(more, min(len(more), LINES - len(words)))
    random.shuffle(words)
    whole.write_text("\n".join(words) + "\n", "utf-8")
    tenth.write_text("\n".join(words[: LINES // 10]) + "\n", "utf-8")


def measure(command: list[str | Path], locale: str) -> tuple[float, int]:
    """The median of five wall times in seconds, and the peak memory in bytes."""
    environment = {**os.environ, "LC_ALL": f"{locale}.UTF-8"}
    times: list[float] = []
    for _ in range(5):
        start = time.perf_counter()
        subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    # A child of this script would count the script's own memory.
    timed = subprocess.run(["/usr/bin/time", "-f", "%M", *command], env=environment, capture_output=True, check=True)
    return statistics.median(times), 1024 * int(timed.stderr)


def main() -> None:
    subprocess.run(["cargo", "build", "--quiet", "--release", "--package", "itlkit-cli"], cwd=ROOT, check=True)
    ours = ROOT / "target/release/itlkit"
    installed = subprocess.run(["locale", "-a"], capture_output=True, text=True, check=True).stdout
    print("| Locale | Ours, s | GNU, s | Ratio | On two threads | Bytes a line beyond the input | 10 times the lines |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        whole, tenth = Path(folder, "whole"), Path(folder, "tenth")
        for locale, lists in LISTS.items():
            if f"{locale}.utf8" not in installed:
                sys.exit(f"GNU sort has no {locale}; run benches/install-corpora")
            write_words(lists, whole, tenth)
            seconds, memory = measure([ours, "sort", "--parallel=1", whole], locale)
            parallel_seconds, _ = measure([ours, "sort", "--parallel=2", whole], locale)
            tenth_seconds, _ = measure([ours, "sort", "--parallel=1", tenth], locale)
            gnu_seconds, _ = measure(["sort", "--parallel=1", whole], locale)
            per_line = (memory - whole.stat().st_size) / LINES
            print(
                f"| {locale} | {seconds:.3f} | {gnu_seconds:.2f} | {gnu_seconds / seconds:.1f} "
                f"| {seconds / parallel_seconds:.2f} times as fast "
                f"| {per_line:.0f} | {seconds / tenth_seconds:.1f} times as long |"
            )


if __name__ == "__main__":
    main()
