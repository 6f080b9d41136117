"""`hp41.tabulate`: a routine over numpy arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from hp41.calculator import DEFAULT_TIME_LIMIT, Calculator
from hp41.errors import InputError
from hp41.machine.image import ModuleImage
from hp41.numbers.bcd import from_decimal
from hp41.registers import value_of
from hp41.table.batch import STACK, Inputs, Job, register_names, run_rows
from hp41.toolchain.files import StrPath

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray


def tabulate(
    routine: str,
    *stack: ArrayLike,
    registers: Mapping[str | int, ArrayLike] | None = None,
    outputs: Sequence[str] | str = "X",
    setup: str = "",
    jobs: int = 1,
    modules: Iterable[StrPath | ModuleImage] | None = None,
    load: Iterable[StrPath] = (),
    firmware: StrPath | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> NDArray[Any]:
    """Run a routine, or a script, once for each element of some arrays.

    `stack` holds up to four arrays in the order of keying, so the last goes into X; one two-dimensional
    array stands for its columns. `registers` maps more registers to arrays. All are broadcast together.
    `setup` is a script that runs once beforehand.

    The result is a structured array of the inputs' shape. It has a float field for each of `outputs`,
    `seconds` for the calculator time, and `error`. Where that is not empty, the outputs are NaN.

    >>> tabulate("RF", 4, 3, [1, 2])["X"].round(6)
    array([0.638418, 0.584083])
    """
    import numpy as np

    columns = [np.asarray(values) for values in stack]
    if len(columns) == 1 and columns[0].ndim == 2:
        columns = list(columns[0].T)
    if len(columns) > len(STACK):
        raise InputError(f"the stack holds four values, not {len(columns)}; put the others in `registers`")
    named = {f"R{name}" if isinstance(name, int) else name: it for name, it in (registers or {}).items()}
    inputs = STACK[len(STACK) - len(columns) :] + register_names(named)
    fields = register_names(outputs.replace(",", " ").split() if isinstance(outputs, str) else outputs)
    if not inputs:
        raise InputError("tabulate needs at least one array of inputs")
    arrays = np.broadcast_arrays(*columns, *named.values())
    start = partial(_calculator, None if modules is None else [*modules], [*load], firmware, time_limit)
    result = np.zeros(arrays[0].shape, [*((name, float) for name in (*fields, "seconds")), ("error", object)])
    rows = enumerate(_inputs(zip(*(array.flat for array in arrays), strict=True)))
    for index, (values, seconds, error) in run_rows(Job(start, routine, inputs, fields, setup), rows, jobs):
        numbers = [np.nan if isinstance(value, str) else float(value) for value in map(value_of, values)]
        result.flat[index] = (*(numbers or [np.nan] * len(fields)), seconds, error)
    return result


def _inputs(rows: Iterable[tuple[object, ...]]) -> Iterator[Inputs]:
    for row in rows:
        try:
            yield [from_decimal(str(value)) for value in row]
        except ValueError as error:
            yield str(error)


def _calculator(
    modules: list[StrPath | ModuleImage] | None,
    load: list[StrPath],
    firmware: StrPath | None,
    time_limit: float,
) -> Calculator:
    calculator = Calculator(modules, firmware, time_limit=time_limit)
    for path in load:
        calculator.load(path)
    return calculator
