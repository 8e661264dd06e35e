"""Serves a Python function to suffixlab: adapter.py FILE FUNCTION KIND. docs/adapters.md has the protocol."""
import functools
import importlib.util
import inspect
import operator
import os
import struct
import sys
import time
import traceback
from array import array
from pathlib import Path
from typing import Any, Callable, Dict, Iterator, List, Set, Tuple

CHANNEL = 3
CALL, AS_STRING, WITH_COMPANY, SAYS_KEEPS = 1, 1, 16, 256
DONE, EXCEPTION, STACK_OVERFLOW, NO_MEMORY, NOT_NUMBERS, CANNOT_LOAD = range(6)
ASKERS = {"q": "query", "f": "find"}  # the outputs that are structures, and their methods
HEAD = struct.Struct("=4q")


class Refusal(Exception):
    """A fault that the adapter finds itself: the status of the reply, and its line."""


def resolve(module: Any, name: str) -> Tuple[Any, str]:
    """The function, and the last word of the name if that is a member of what the function gives."""
    *outer, last = name.split(".")
    owner = module
    for word in outer:
        owner = getattr(owner, word)
    found = inspect.getattr_static(owner, last, None)
    takes_self = inspect.isfunction(found) and found.__code__.co_varnames[:1] == ("self",)
    if callable(owner) and (not callable(getattr(owner, last, None)) or (takes_self and inspect.isclass(owner))):
        return owner, last
    if not callable(getattr(owner, last)):
        raise TypeError(f"{name} is not a function")
    return getattr(owner, last), ""


def member(built: Any, name: str) -> Any:
    if not hasattr(built, name):
        others = ", ".join(word for word in dir(built) if not word.startswith("_"))
        raise Refusal(CANNOT_LOAD, f"the {type(built).__name__} that it gives has no {name}; name one of these as FUNCTION.METHOD: {others:.300}")
    return getattr(built, name)


def file_of(module: Any) -> str:
    """A module that is loaded only when it is used stays as it is."""
    file = inspect.getattr_static(module, "__file__", None)
    return os.path.realpath(file) if isinstance(file, str) else ""


def run_file(name: str, file: Path) -> Any:
    spec = importlib.util.spec_from_file_location(name, file)
    if not spec or not spec.loader:
        raise ImportError(f"{file.name} is not a Python file")
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(name, module)
    spec.loader.exec_module(module)
    return module


def modules_of(package: str) -> List[str]:
    return [name for name in list(sys.modules) if name.partition(".")[0] == package]


def import_from_package(root: Path, name: str, file: Path) -> Any:
    """The package is the one in this folder. An editable install can still redirect its modules, and that is refused."""
    package = name.partition(".")[0]
    for other in modules_of(package):
        del sys.modules[other]
    try:
        run_file(package, root / package / "__init__.py")
    except ModuleNotFoundError:  # The file may do without what the rest of its package needs.
        del sys.modules[package]
        module = run_file(name, file)
    else:
        module = importlib.import_module(name)
    for other in modules_of(package):
        place, loaded = root.joinpath(*other.split(".")), file_of(sys.modules[other])
        for own in (place / "__init__.py", place.with_name(place.name + ".py")):
            if own.exists() and loaded != str(own.resolve()) and (own == file or (loaded and root / package not in Path(loaded).parents)):
                raise Refusal(CANNOT_LOAD, f"Python imports {other} from {loaded or 'elsewhere'}, and not from {own}; remove or uninstall that copy")
    return module


def load(file: Path, name: str) -> Tuple[Any, str]:
    """The file can import its neighbours. Within a package it is imported as a part of that."""
    root = file.parent
    while (root / "__init__.py").exists() and root != root.parent:
        root = root.parent
    sys.path[:1] = [str(root)]
    sys.path.append(str(file.parent))
    sys.argv = [str(file)]
    words = (file.parent if file.name == "__init__.py" else file.with_suffix("")).relative_to(root).parts
    in_package = root != file.parent and file.suffix == ".py" and "." not in "".join(words)
    return resolve(import_from_package(root, ".".join(words), file) if in_package else run_file(".".join(words), file), name)


def list_new_files(seen: Set[str]) -> None:
    """Appends the files of the modules whose names are not yet among those seen."""
    if os.environ.get("SUFFIXLAB_FILES") and not seen.issuperset(sys.modules):
        new = {name: module for name, module in list(sys.modules.items()) if name not in seen}
        seen.update(new)
        append_files([file_of(module) for module in new.values()])


def append_files(files: List[str]) -> None:
    if os.environ.get("SUFFIXLAB_FILES"):
        with open(os.environ["SUFFIXLAB_FILES"], "ab", buffering=0) as out:
            out.write(b"".join(os.fsencode(file) + b"\n" for file in files if file))


@functools.lru_cache(maxsize=None)
def event_loop() -> Any:
    """Only code that has to be awaited pays for loading asyncio."""
    return importlib.import_module("asyncio").new_event_loop()


def awaited(answer: Any) -> Any:
    return event_loop().run_until_complete(answer) if hasattr(answer, "__await__") else answer


def each_awaited(answers: List[Any]) -> List[Any]:
    """The first answer stands for all, so that plain queries pay nothing."""
    return list(map(awaited, answers)) if answers and hasattr(answers[0], "__await__") else answers


def listed(answer: Any) -> List[Any]:
    if not hasattr(answer, "__iter__") and not hasattr(answer, "__getitem__"):
        raise Refusal(NOT_NUMBERS, f"it gave {answer!r:.60} in place of a list")
    return answer if isinstance(answer, list) else list(answer)


def finished(answer: Any) -> Any:
    """A generator does its work as it is read. An array is done, and converting it is not the user's work."""
    return answer if hasattr(answer, "__len__") else listed(answer)


def drained(answer: Any, outputs: int) -> Any:
    """Each of several outputs may be a generator too."""
    whole = list(answer) if isinstance(answer, Iterator) else answer
    return [drained(part, 0) for part in whole] if isinstance(whole, (list, tuple)) and len(whole) == outputs else whole


def positions(answer: Any) -> Any:
    """A search may give one number, or nothing."""
    return [] if answer is None else finished(answer) if hasattr(answer, "__iter__") or hasattr(answer, "__len__") else [answer]


def row_numbers(rows: Any) -> List[Any]:
    """Any object may be a node's id. None is no node, and the end of a leaf."""
    ids: Dict[Any, int] = {}

    def number(place: int, field: Any) -> Any:
        if field is None or (place == 3 and field >= 2 ** 62):
            return -1
        if place in (2, 3) or (hasattr(field, "__index__") and abs(field) < 2 ** 40):
            return field
        return ids.setdefault(field if isinstance(field, (int, str, bytes, tuple)) else (id(field), Refusal), 2 ** 40 + len(ids))

    table = [listed(row) for row in listed(rows)]
    for row in table:
        if len(row) not in (4, 5):
            raise Refusal(NOT_NUMBERS, f"it gave {row!r:.60} in place of a row (node, parent, start, end), with or without a link")
    return [number(place, field) for row in table for place, field in enumerate([*row, None][:5])]


def flattened(answer: Any) -> List[Any]:
    """The numbers in nested lists, in order. A character stands for its code."""
    if isinstance(answer, str):
        return [ord(letter) for letter in answer]
    return [number for item in answer for number in flattened(item)] if hasattr(answer, "__iter__") or hasattr(answer, "__len__") else [answer]


def pack(numbers: List[Any]) -> bytes:
    try:
        return array("q", numbers).tobytes()
    except (TypeError, OverflowError):
        return b"".join(map(pack_one, numbers))


def pack_one(number: Any) -> bytes:
    try:
        return struct.pack("=q", int(number) if isinstance(number, float) and number.is_integer() else operator.index(number))
    except (TypeError, struct.error):
        raise Refusal(NOT_NUMBERS, f"it gave {number!r:.60} in place of a whole number") from None


def decode(letter: str, part: bytes, flags: int) -> Any:
    if letter == "s":
        return part.decode("latin-1") if flags & AS_STRING else part
    return array("q", part)[0] if letter == "r" else array("q", part).tolist()


class Server:
    def __init__(self, function: Any, method: str, form: str) -> None:
        self.function, self.method = function, method
        self.inputs, self.outputs = form.split(">")
        self.built: List[Any] = []  # The first is asked, and the others keep it company.
        if inspect.iscoroutinefunction(function):
            event_loop()

    def call(self, *arguments: Any) -> Any:
        given = awaited(self.function(*arguments))
        if self.outputs in ASKERS:
            self.built.append(given if callable(given) and not self.method else member(given, self.method or ASKERS[self.outputs]))
            return []
        chosen = member(given, self.method) if self.method else given
        chosen = awaited(chosen()) if self.method and callable(chosen) else chosen
        return finished(chosen) if self.outputs in ("p", "t") else drained(chosen, len(self.outputs))

    def prepare(self, operation: int, flags: int, *parts: bytes) -> Callable[[], Any]:
        """Decodes the request, and gives the work that is to be timed."""
        letters = self.inputs if operation == CALL else "sp" if self.outputs == "f" else "p"
        given = [decode(letter, part, flags) for letter, part in zip(letters, parts)]
        if operation == CALL:
            if not flags & WITH_COMPANY:
                self.built.clear()
            return lambda: self.call(*given)
        ask = self.built[0]
        if self.outputs == "q":
            queries = list(zip(given[0][::2], given[0][1::2]))
            return lambda: each_awaited([ask(i, j) for i, j in queries])
        patterns = [given[0][start:end] for start, end in zip([0] + given[1], given[1])]
        return lambda: [positions(awaited(ask(pattern))) for pattern in patterns]

    def answer(self, operation: int, flags: int, *parts: bytes) -> Tuple[int, int, bytes]:
        work = self.prepare(operation, flags, *parts)
        cpu, wall = time.process_time_ns(), time.perf_counter_ns()
        numbers = work()
        wall, cpu = time.perf_counter_ns() - wall, time.process_time_ns() - cpu
        if self.outputs == "f":
            return wall, cpu, b"".join(pack([len(found)]) + pack(found) for found in map(listed, numbers))
        return wall, cpu, pack({"p": listed, "q": listed, "t": row_numbers}.get(self.outputs, flattened)(numbers))


def explain(error: BaseException) -> Tuple[int, bytes]:
    """Prints the user's part of the traceback, and gives a status and one line."""
    if isinstance(error, Refusal):
        return error.args[0], error.args[1].encode(errors="replace")
    trace = error.__traceback__
    while trace and (trace.tb_frame.f_code.co_filename == __file__ or trace.tb_frame.f_code.co_filename.startswith("<frozen")):
        trace = trace.tb_next
    traceback.print_exception(type(error), error, trace, limit=-8)
    frames = [frame for frame in traceback.extract_tb(trace) if not frame.filename.startswith((sys.base_prefix + "/lib/", "<"))]
    place = f" at {Path(frames[-1].filename).name}:{frames[-1].lineno}" if frames else ""
    status = STACK_OVERFLOW if isinstance(error, RecursionError) else NO_MEMORY if isinstance(error, MemoryError) else EXCEPTION
    return status, f"{type(error).__name__}: {str(error):.200}{place}".encode(errors="replace")


def main(file: str, name: str) -> None:
    requests, replies = os.fdopen(CHANNEL, "rb"), os.fdopen(os.dup(CHANNEL), "wb")
    seen = {__name__}

    def reply(status: int, wall: int, cpu: int, payload: bytes) -> None:
        list_new_files(seen)
        replies.write(HEAD.pack(status, wall, cpu, len(payload)) + payload)
        replies.flush()

    try:
        server = Server(*load(Path(file).resolve(), name), os.environ["SUFFIXLAB_FORM"])
    except BaseException as error:
        return reply(CANNOT_LOAD, 0, 0, explain(error)[1])
    append_files([os.path.realpath(file)])  # Another module may have its name.
    reply(DONE, 0, 0, pack([SAYS_KEEPS]))
    while head := requests.read(HEAD.size):
        operation, flags, *sizes = HEAD.unpack(head)
        parts = [requests.read(size) for size in sizes]
        try:
            reply(DONE, *server.answer(operation, flags, *parts))
        except BaseException as error:
            status, line = explain(error)
            reply(status, 0, 0, line)


if __name__ == "__main__":
    main(*sys.argv[1:3])
