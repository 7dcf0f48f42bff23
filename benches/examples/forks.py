"""Times rsrcfork on the fork on standard input. Prints its plain bytes and the best pass in µs."""

import io
import sys
import time

import rsrcfork

PASSES = 7


def read_all(fork: bytes) -> int:
    total = 0
    for resources in rsrcfork.ResourceFile(io.BytesIO(fork)).values():
        for resource in resources.values():
            _ = resource.type, resource.id, resource.name
            total += len(resource.data)
    return total


def microseconds(fork: bytes) -> float:
    start = time.thread_time()
    read_all(fork)
    return (time.thread_time() - start) * 1e6


def main() -> None:
    fork = sys.stdin.buffer.read()
    print(read_all(fork), min(microseconds(fork) for _ in range(PASSES)))


main()
