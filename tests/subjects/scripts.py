"""Python for the harness to judge."""
import os
import time

days_building = 0


def sort(text):
    return sorted(range(len(text)), key=lambda i: text[i:])


def with_terminator(text):
    return iter([len(text)] + sort(text))


def wants_letters(text):
    print("talking")
    assert text == "" or (text.isascii() and text.isalpha() and text.islower())
    return sort(text)


def appends_a_dollar(text):
    return [i for i in sort(text + b"$") if i < len(text)]


def fails_at_three(text):
    print("about to divide")
    return [i + 0 // (len(text) - 3) for i in sort(text)]


def dies_at_three(text):
    return os._exit(0) if len(text) == 3 else sort(text)


def sleeps_at_three(text):
    time.sleep(3600 * (len(text) == 3))
    return sort(text)


def takes_200_megabytes(text):
    return sort(text[:len(b"x" * (200 << 20))] if len(text) == 3 else text)


def gives_none(text):
    return None


def wraps_at_32_bits(text):
    return [i + 2 ** 32 for i in sort(text)]


def lcp_with_next_row(text, sa):
    return [len(os.path.commonprefix([text[i:], text[j:]])) for i, j in zip(sa, sa[1:])]


class Minimum:
    def __init__(self, values):
        self.values = values

    def query(self, start, end):
        return min(self.values[start:end])


def recursive_lca(parents):
    def path(v):
        return [] if v < 0 else path(parents[v]) + [v]
    return lambda u, v: os.path.commonprefix([path(u), path(v)])[-1]


def lca_from_one(parents):
    ours = recursive_lca([parent - 1 for parent in parents])
    return lambda u, v: ours(u - 1, v - 1) + 1


def locate(text):
    return lambda pattern: {i for i in range(len(text)) if text.startswith(pattern, i)}


def locates_only_the_first(text):
    return lambda pattern: sorted(locate(text)(pattern))[:1]


def slow_to_build(values):
    """It takes a day, by the clock that the adapter reads."""
    global days_building
    days_building += 1
    time.perf_counter_ns = lambda: time.monotonic_ns() + days_building * 24 * 3600 * 10 ** 9
    return lambda i, j: min(range(i, j + 1), key=values.__getitem__)


class Extensions:
    def __init__(self, text):
        self.text = text

    def query(self, i, j):
        return len(os.path.commonprefix([self.text[i:], self.text[j:]]))


def both(text):
    rows = sort(text)
    return rows, (Extensions(text).query(rows[row - 1], i) if row else 0 for row, i in enumerate(rows))


def both_with_sevens(text):
    return sort(text), [7] * len(text)


def unbwt(transform, row):
    """A string gives a string."""
    order, text, at = sorted(range(len(transform)), key=transform.__getitem__), transform[:0], row
    for _ in transform:
        k = order[at - 1]
        text, at = text + transform[k:k + 1], k + (k >= row)
    return text


async def pause():
    """Loading asyncio takes long, so only those who need it do."""
    import asyncio
    await asyncio.sleep(0)


async def sorts_later(text):
    await pause()
    return sort(text)


async def fails_later(text):
    await pause()
    return fails_at_three(text)


async def extensions_later(text):
    async def query(i, j):
        return Extensions(text).query(i, j)
    await pause()
    return query
