"""A suffix sorter as a command: prefix doubling.

    suffixlab verify --command 'python3 examples/command.py {text} {out}'
"""
import sys


def suffix_array(text: bytes) -> list[int]:
    n = len(text)
    ranks = list(text)
    step = 1
    while True:
        keys = list(zip(ranks, ranks[step:] + [-1] * min(step, n)))
        names = {key: name for name, key in enumerate(sorted(set(keys)))}
        ranks = [names[key] for key in keys]
        if len(names) == n:
            return sorted(range(n), key=ranks.__getitem__)
        step *= 2


if __name__ == "__main__":
    with open(sys.argv[1], "rb") as source, open(sys.argv[2], "w") as out:
        print(*suffix_array(source.read()), sep="\n", file=out)
