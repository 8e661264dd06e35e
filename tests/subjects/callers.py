"""Structures that are right when they are called in a tidy way."""


class SharesItsValues:
    values = []

    def __init__(self, values):
        self.values[:] = values

    def query(self, i, j):
        return min(range(i, j + 1), key=self.values.__getitem__)


class ReadsPartOfAPattern:
    def __init__(self, text):
        self.text = bytes(text)

    def find(self, pattern):
        found, at = [], self.text.find(pattern[:2048])
        while at >= 0:
            found.append(at)
            at = self.text.find(pattern[:2048], at + 1)
        return found
