"""Checked reading of a snapshot, whose values may have come from a damaged file."""

from collections.abc import Iterable, Mapping


def section(saved: object, name: str) -> "Section":
    """`saved` as a table of named values."""
    if not isinstance(saved, dict):
        raise ValueError(f"{name} is not a table")
    return Section(saved, name)


def registers_text(values: Iterable[int]) -> list[str]:
    """Registers as hex, because JSON readers may round numbers of 56 bits."""
    return [f"{value:014X}" for value in values]


def parse_hex(text: object, digits: int, name: str) -> int:
    """The value of exactly this many hex digits."""
    if not isinstance(text, str) or len(text) != digits or text.strip("0123456789ABCDEFabcdef"):
        raise ValueError(f"{name} is not {digits} hex digits")
    return int(text, 16)


class Section:
    """One table of a snapshot. Every method raises ValueError, naming the value, when it does not fit."""

    def __init__(self, values: Mapping[str, object], name: str) -> None:
        self.values = values
        self.name = name

    def section(self, key: str) -> "Section":
        return section(self.values.get(key), key)

    def boolean(self, key: str) -> bool:
        value = self.values.get(key)
        if not isinstance(value, bool):
            raise ValueError(f"{self.name}.{key} is not true or false")
        return value

    def number(self, key: str, limit: int) -> int:
        return self._number(self.values.get(key), key, limit)

    def numbers(self, key: str, count: int, limit: int) -> list[int]:
        return [self._number(value, key, limit) for value in self._list(key, count)]

    def registers(self, key: str, count: int) -> list[int]:
        return [parse_hex(text, 14, f"{self.name}.{key}") for text in self._list(key, count)]

    def _number(self, value: object, key: str, limit: int) -> int:
        if type(value) is not int or not 0 <= value < limit:
            raise ValueError(f"{self.name}.{key} is not a whole number from 0 to {limit - 1}")
        return value

    def _list(self, key: str, count: int) -> list[object]:
        values = self.values.get(key)
        if not isinstance(values, list) or len(values) != count:
            raise ValueError(f"{self.name}.{key} is not a list of {count} values")
        return values
