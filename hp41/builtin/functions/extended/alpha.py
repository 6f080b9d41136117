"""Functions that take ALPHA apart and put it together."""

from hp41.builtin.functions.extended.call import ExtendedCall, extended
from hp41.builtin.functions.extended.operands import characters, integer, measure_alpha, read_alpha, result
from hp41.builtin.kernel.sound import sound
from hp41.errors import UnsupportedError
from hp41.isa.lines import FIRST_DIGIT
from hp41.memory import status
from hp41.memory.status import ALPHA_LENGTH, D, L, M, X
from hp41.numbers.bcd import from_int, is_text
from hp41.numbers.entry import EEX, HAS_EXPONENT, NEG, NOT_ZERO, POINT, DigitEntry


@extended("ALENG")
def length(call: ExtendedCall) -> None:
    call.push(result(call, len(measure_alpha(call))))


@extended("ATOX")
def take_first(call: ExtendedCall) -> None:
    text = read_alpha(call)
    if text:
        call.spend("ATOX character")
        register, byte = divmod(len(text) - 1, 7)
        status.set_digits(call.ram, M + register, 2 * byte, 2, 0)
    call.push(result(call, text[0] if text else 0))


@extended("XTOA")
def append_x(call: ExtendedCall) -> None:
    text = characters(call)
    call.spend("XTOA character", len(text))
    ram = call.ram
    status.append_alpha(ram, text)
    if len(status.alpha(ram)) == ALPHA_LENGTH and not is_text(ram[X]) and sound(call.core):
        call.spend("tone for a full ALPHA")


@extended("AROT")
def rotate(call: ExtendedCall) -> None:
    ram = call.ram
    text = measure_alpha(call)
    if not text:
        return
    count = integer(call, ram[X], 255)
    call.spend("AROT turn", count // len(text))
    if count:
        call.spend("AROT measure")
        call.spend("AROT null", ALPHA_LENGTH - len(text))
    places = len(text) - count % len(text) if ram[X] >> 52 and count else count % len(text)
    call.spend("AROT place", places)
    for moved in range(places):
        status.append_alpha(ram, text[moved : moved + 1])
        register, byte = divmod(len(text), 7)
        status.set_digits(ram, M + register, 2 * byte, 2, 0)


@extended("POSA")
def position(call: ExtendedCall) -> None:
    """Find X's character or text in ALPHA. Text in X counts only up to its first null."""
    ram = call.ram
    wanted, found = characters(call), -1
    if is_text(ram[X]):
        wanted = wanted.partition(b"\0")[0]
    if wanted:
        text = read_alpha(call)
        found = text.find(wanted)
        call.spend("POSA search")
        call.spend("POSA character", len(text) if found < 0 else found)
        call.spend("POSA false start", text[: len(text) if found < 0 else found].count(wanted[0]))
        if found >= 0:
            call.spend("POSA found")
            call.spend("POSA match", len(wanted))
            call.spend("POSA leading null", ALPHA_LENGTH - len(text))
    ram[L], ram[X] = ram[X], from_int(found)


@extended("ANUM")
def first_number(call: ExtendedCall) -> None:
    """Key the characters in as a number. One that has no place in a number ends it, or starts it afresh."""
    flags = call.ram[D]
    point, separator = b".," if flags & status.POINT else b",."
    keys = {point: POINT, ord("-"): NEG} | {ord("0") + digit: FIRST_DIGIT + digit for digit in range(10)}
    number, zero = DigitEntry(), True
    for character in read_alpha(call):
        key = EEX if character == ord("E") and number.mantissa else keys.get(character)
        if key is not None:
            if not number.marks & HAS_EXPONENT:  # Unlike the key, E makes no 1 out of zeros.
                zero = not number.marks & NOT_ZERO
            taken = number.take(key) is not None
            call.spend("ANUM ignored key" if not taken else "ANUM digit" if key < POINT else "ANUM key")
        elif character == ord("+") or (character == separator and flags & status.GROUPING):
            call.spend("ANUM filler")
        elif number.mantissa:
            break
        else:
            call.spend("ANUM other")
            number = DigitEntry()
    if number.mantissa:
        is_zero, core = zero and number.marks & HAS_EXPONENT, call.core
        if not is_zero and abs(number.power) > 99 and (core.in_program or not core.lift):
            raise UnsupportedError(
                "ANUM meets a number out of range, which makes HP's firmware lose its place in a program, "
                "and leave stack lift disabled",
                advice="Use --firmware",
            )
        call.spend("ANUM found")
        call.ram[D] |= status.NUMBER_KEYED
        call.push(0 if is_zero else number.value)
