"""Constant propagation through the statements that instructions expand to.

It is what turns the pointer, the selected register and a return address into constants in a translation.
The statements come in so few shapes that text is enough, and much quicker than a syntax tree.
"""

import re
from functools import lru_cache

from hp41.machine.effects import GLOBALS, NAME

_ASSIGNMENT = re.compile(r"([a-z][\w, ]*?) ([-+&|^]?|>>)= (.+)")
_ASSIGNED = re.compile(r"(?:: |; )([a-z][\w, ]*?) (?:[-+&|^]?|>>)= ")
_CONDITIONAL = re.compile(r"if (.+?): (.+)")
_VARIABLE = re.compile(r"\b(?!not\b|if\b|else\b)[a-z]")

Known = dict[str, int]


def fold(lines: list[str], known: Known) -> list[str]:
    """The statements with known values put in. Brings `known` up to date with what they assign."""
    folded: list[str] = []
    has_else = any(line.startswith("else") for line in lines)
    for line in lines:
        conditional = None if has_else else _CONDITIONAL.fullmatch(line)
        decided = value_of(substitute(conditional[1], known)) if conditional else None
        if conditional and decided is not None:
            folded += fold([conditional[2]], known) if decided else []
        elif line.startswith(("if ", "else")):
            for names in _ASSIGNED.findall(line):
                for name in names.split(", "):
                    known.pop(name, None)
            folded.append(line)
        else:
            folded += (_simple(statement, known) for statement in line.split("; "))
    return folded


def substitute(expression: str, known: Known) -> str:
    if not known:
        return expression
    return NAME.sub(lambda name: f"({known[name[0]]})" if name[0] in known else name[0], expression)


@lru_cache(maxsize=4096)
def value_of(expression: str) -> int | None:
    """The value of an expression, if it has no variables. It only ever sees the translator's own text."""
    return None if _VARIABLE.search(expression) else int(eval(expression, GLOBALS))


def _simple(statement: str, known: Known) -> str:
    match = _ASSIGNMENT.fullmatch(statement)
    if not match:
        return statement
    names, operator, expression = match.groups()
    expression = substitute(f"{names} {operator} ({expression})" if operator else expression, known)
    targets = names.split(", ")
    parts = (
        expression.split(", ")
        if len(targets) > 1 and "divide" not in expression
        else [expression] * len(targets)
    )
    values = [value_of(part) for part in parts]
    for name, value in zip(targets, values, strict=True):
        if value is None:
            known.pop(name, None)
        else:
            known[name] = value
    return f"{names} = {values[0] if len(values) == 1 and values[0] is not None else expression}"
