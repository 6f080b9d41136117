"""The cycle model."""

LIFT = 18
MESSAGE = 300


def line(name: str, pc: int, start: int, code: bytes) -> int:
    return 150


def skip(pc: int, start: int, line: bytes) -> int:
    return 100


IGNORED_ERROR = 50
SHOWN_ERROR = 500


def function(name: str) -> int:
    return 0


def rewind(code: object, pc: int) -> int:
    return 100


def search_step(position: int, start: int, line: bytes) -> int:
    return 50


def name_search(name: bytes, passed: object, directory: object, target: object) -> int:
    return 1000
PAUSE = 7000
