"""Memory and time of `itlkit ls` on 1 GiB HFS images that `machfs` writes.

Usage: disk.py PATH_TO_ITLKIT. It needs `pip install machfs`, and a few GiB of memory to make an image.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

IMAGE_SIZE = 1 << 30
FILE_COUNTS = (5_000, 50_000)
FILES_PER_FOLDER = 100
RESOURCES_PER_FILE = 10
PASSES = 5


def write_image(path: Path, file_count: int) -> None:
    import machfs
    import macresources

    resources = [macresources.Resource(b"DATA", id, data=b"x" * 1000) for id in range(RESOURCES_PER_FILE)]
    fork = macresources.make_file(resources)
    volume = machfs.Volume()
    for first in range(0, file_count, FILES_PER_FOLDER):
        folder = volume[f"Folder {first}"] = machfs.Folder()
        for number in range(FILES_PER_FOLDER):
            file = folder[f"File {number}"] = machfs.File()
            file.rsrc = fork
    path.write_bytes(volume.write(IMAGE_SIZE, desktopdb=False, bootable=False))


def list_image(program: str, path: Path) -> tuple[float, int, int]:
    """CPU seconds, peak memory in kB, and lines printed."""
    process = subprocess.Popen([program, "ls", "--json", path], stdout=subprocess.PIPE)
    assert process.stdout is not None
    lines = sum(1 for _ in process.stdout)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, "ls failed"
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss, lines


def main() -> None:
    print("| Files | Resources | CPU s | µs per file | Peak MB, at most |\n|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "disk.img")
        for count in FILE_COUNTS:
            # In a process of its own, because a child's peak memory starts at that of its parent.
            writer = multiprocessing.Process(target=write_image, args=(path, count))
            writer.start()
            writer.join()
            seconds, peak, lines = min(list_image(sys.argv[1], path) for _ in range(PASSES))
            assert lines == count * RESOURCES_PER_FILE
            print(f"| {count} | {lines} | {seconds:.2f} | {seconds / count * 1e6:.0f} | {peak / 1000:.0f} |")


if __name__ == "__main__":
    main()
