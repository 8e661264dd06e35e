"""A suffix tree by its definition, as rows, and ways to write it down."""
import sys


def rows(text, terminated=True):
    """A node's id is the tuple of its symbols."""
    whole = (*text, -1) if terminated else tuple(text)
    suffixes = [whole[i:] for i in range(len(whole))]
    prefixes = {suffix[:k] for suffix in suffixes for k in range(len(suffix) + 1)}
    nodes = {word for word in prefixes if not word or sum(word + (symbol,) in prefixes for symbol in set(whole)) != 1}
    found = []
    for word in sorted(nodes - {()}):
        parent = next(word[:k] for k in reversed(range(len(word))) if word[:k] in nodes)
        start = next(i for i, suffix in enumerate(suffixes) if suffix[:len(word)] == word)
        found.append([word, parent, start + len(parent), start + len(word), word[1:] if word[1:] in nodes else None])
    return found


def numbered(text):
    """The root is 0 and has a row; the others count from 1."""
    table = rows(text)
    ids = {(): 0, None: -1, **{row[0]: k for k, row in enumerate(table, 1)}}
    return [[0, -1, 0, 0, -1]] + [[ids[node], ids[parent], start, end, ids[link]] for node, parent, start, end, link in table]


def implicit(text):
    return rows(text, terminated=False)


class ByLength:
    def __init__(self, text):
        self.table = [(node, parent, start + 1, end - start) for node, parent, start, end, _ in rows(text)]

    def edges(self):
        return reversed(self.table)


if __name__ == "__main__":
    for row in numbered(sys.stdin.buffer.read()):
        print(*row)
