"""A cursor over one line of a script."""

import re

from hp41.errors import InputError
from hp41.toolchain.instructions import skip_blank

_WORD = re.compile(r'"[^"]*"|[^\s;"]*')


class Words:
    """Reads words and quoted texts, passing over remarks."""

    def __init__(self, line: str) -> None:
        self.line = line
        self.position = 0

    def peek(self) -> str:
        """The next word, with its quotes if it has any; empty at the end of the line."""
        self.position = skip_blank(self.line, self.position)
        match = _WORD.match(self.line, self.position)
        return (match and match[0]) or self.line[self.position : self.position + 1]

    def take(self) -> str:
        word = self.peek()
        self.position += len(word)
        return word

    def accept(self, *choices: str) -> str:
        """Take the next word, in lower case, if it is one of these; else take nothing and return ""."""
        return self.take().lower() if self.peek().lower() in choices else ""

    def match(self, pattern: str, expected: str) -> str:
        """Take the text that matches up to the end of a word, or fail saying what was `expected`."""
        self.peek()
        match = re.compile(rf"(?:{pattern})(?![^\s;])", re.IGNORECASE).match(self.line, self.position)
        if not match:
            raise self.error(expected)
        self.position = match.end()
        return match[0]

    def error(self, cause: str) -> InputError:
        """An error at the next word."""
        self.peek()
        return InputError(cause, column=self.position + 1)
