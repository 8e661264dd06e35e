"""Serves a Python function to suffixlab: adapter.py FILE FUNCTION KIND. docs/adapters.md has the protocol."""
import functools
import importlib.util
import operator
import os
import struct
import sys
import time
import traceback
from array import array
from pathlib import Path
from typing import Any, Callable, List, Tuple

CHANNEL = 3
CALL, AS_STRING = 1, 1
DONE, EXCEPTION, STACK_OVERFLOW, NO_MEMORY, NOT_NUMBERS, CANNOT_LOAD = range(6)
STRUCTURES = ("rmq", "lca", "locate")  # their functions build something, which is then asked
HEAD = struct.Struct("=4q")


class NotNumbers(Exception):
    pass


def load(file: Path, name: str) -> Any:
    """The file can import its neighbours, and within a package also by relative names."""
    root = file.parent
    while (root / "__init__.py").exists() and root != root.parent:
        root = root.parent
    sys.path[:1] = [str(file.parent)] if root == file.parent else [str(root)]
    sys.path.append(str(file.parent))
    sys.argv = [str(file)]
    module_name = ".".join(file.relative_to(root).with_suffix("").parts)
    spec = importlib.util.spec_from_file_location(module_name, file)
    if not spec or not spec.loader:
        raise ImportError(f"{file.name} is not a Python file")
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(module_name, module)
    spec.loader.exec_module(module)
    function = functools.reduce(getattr, name.split("."), module)
    if not callable(function):
        raise TypeError(f"{name} is not a function")
    return function


def listed(answer: Any) -> List[Any]:
    if not hasattr(answer, "__iter__") and not hasattr(answer, "__getitem__"):
        raise NotNumbers(f"it gave {answer!r:.60} in place of a list")
    return answer if isinstance(answer, list) else list(answer)


def finished(answer: Any) -> Any:
    """A generator does its work as it is read. An array is done, and converting it is not the user's work."""
    return answer if hasattr(answer, "__len__") else listed(answer)


def flattened(answer: Any) -> List[Any]:
    """The numbers in nested lists, in order. A character stands for its code."""
    if isinstance(answer, str):
        return [ord(letter) for letter in answer]
    return [number for item in answer for number in flattened(item)] if hasattr(answer, "__iter__") else [answer]


def pack(numbers: List[Any]) -> bytes:
    try:
        return array("q", numbers).tobytes()
    except (TypeError, OverflowError):
        return b"".join(map(pack_one, numbers))


def pack_one(number: Any) -> bytes:
    try:
        return struct.pack("=q", int(number) if isinstance(number, float) and number.is_integer() else operator.index(number))
    except (TypeError, struct.error):
        raise NotNumbers(f"it gave {number!r:.60} in place of a whole number") from None


class Server:
    def __init__(self, function: Any, kind: str) -> None:
        self.function, self.kind = function, kind
        self.built: Any = None

    def call(self, text: Any, first: bytes, second: bytes) -> Callable[[], Any]:
        """Decodes the arguments, and gives the work that is to be timed."""
        if self.kind in ("sa", "lcp"):
            arguments = [text, array("q", second).tolist()] if self.kind == "lcp" else [text]
            return lambda: finished(self.function(*arguments))
        if self.kind not in STRUCTURES:
            return lambda: [self.function(text)]
        items = text if self.kind == "locate" else array("q", first).tolist()
        self.built = None

        def build() -> List[int]:
            built = self.function(items)
            self.built = built if callable(built) else getattr(built, "find" if self.kind == "locate" else "query")
            return []
        return build

    def ask(self, text: Any, first: bytes, second: bytes) -> Callable[[], Any]:
        if self.kind != "locate":
            pairs = array("q", first).tolist()
            queries, query = list(zip(pairs[::2], pairs[1::2])), self.built
            return lambda: [query(i, j) for i, j in queries]
        ends = array("q", second).tolist()
        patterns = [text[start:end] for start, end in zip([0] + ends, ends)]
        return lambda: [finished(self.built(pattern)) for pattern in patterns]

    def answer(self, operation: int, flags: int, first: bytes, second: bytes) -> Tuple[int, int, bytes]:
        work = (self.call if operation == CALL else self.ask)(first.decode("latin-1") if flags & AS_STRING else first, first, second)
        cpu, wall = time.process_time_ns(), time.perf_counter_ns()
        numbers = work()
        wall, cpu = time.perf_counter_ns() - wall, time.process_time_ns() - cpu
        if self.kind == "locate":
            return wall, cpu, b"".join(pack([len(found)]) + pack(found) for found in map(listed, numbers))
        return wall, cpu, pack(listed(numbers) if self.kind in ("sa", "lcp", *STRUCTURES) else flattened(numbers))


def explain(error: BaseException) -> Tuple[int, bytes]:
    """Prints the user's part of the traceback, and gives a status and one line."""
    if isinstance(error, NotNumbers):
        return NOT_NUMBERS, str(error).encode(errors="replace")
    trace = error.__traceback__
    while trace and (trace.tb_frame.f_code.co_filename == __file__ or trace.tb_frame.f_code.co_filename.startswith("<frozen")):
        trace = trace.tb_next
    traceback.print_exception(type(error), error, trace, limit=-8)
    frames = [frame for frame in traceback.extract_tb(trace) if not frame.filename.startswith((sys.base_prefix + "/lib/", "<"))]
    place = f" at {Path(frames[-1].filename).name}:{frames[-1].lineno}" if frames else ""
    status = STACK_OVERFLOW if isinstance(error, RecursionError) else NO_MEMORY if isinstance(error, MemoryError) else EXCEPTION
    return status, f"{type(error).__name__}: {str(error):.200}{place}".encode(errors="replace")


def main(file: str, name: str, kind: str) -> None:
    requests, replies = os.fdopen(CHANNEL, "rb"), os.fdopen(os.dup(CHANNEL), "wb")

    def reply(status: int, wall: int, cpu: int, payload: bytes) -> None:
        replies.write(HEAD.pack(status, wall, cpu, len(payload)) + payload)
        replies.flush()

    try:
        server = Server(load(Path(file).resolve(), name), kind)
    except BaseException as error:
        return reply(CANNOT_LOAD, 0, 0, explain(error)[1])
    reply(DONE, 0, 0, b"")
    while head := requests.read(HEAD.size):
        operation, flags, *sizes = HEAD.unpack(head)
        parts = [requests.read(size) for size in sizes]
        try:
            reply(DONE, *server.answer(operation, flags, *parts))
        except BaseException as error:
            status, line = explain(error)
            reply(status, 0, 0, line)


if __name__ == "__main__":
    main(*sys.argv[1:])
