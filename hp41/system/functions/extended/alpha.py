"""Functions that take ALPHA apart and put it together."""

from hp41.memory import status
from hp41.memory.status import ALPHA_LENGTH, D, L, M, X
from hp41.numbers.bcd import from_digits, from_int, is_text
from hp41.system.functions.extended.call import Call, extended
from hp41.system.functions.extended.operands import characters, integer, read_alpha, result

_DIGIT, _POINT, _EEX, _CHS = 0x10, 0x1A, 0x1B, 0x1C  # as in a number line


@extended("ALENG")
def length(call: Call) -> None:
    text = read_alpha(call)
    call.spend("ALENG character", len(text))
    call.push(result(call, len(text)))


@extended("ATOX")
def take_first(call: Call) -> None:
    text = read_alpha(call)
    if text:
        register, byte = divmod(len(text) - 1, 7)
        status.set_digits(call.ram, M + register, 2 * byte, 2, 0)
    call.push(result(call, text[0] if text else 0))


@extended("XTOA")
def append_x(call: Call) -> None:
    text = characters(call)
    call.spend("XTOA character", len(text))
    ram = call.ram
    status.append_alpha(ram, text)
    if len(status.alpha(ram)) == ALPHA_LENGTH and ram[D] & status.AUDIO and not is_text(ram[X]):
        call.spend("tone for a full ALPHA")


@extended("AROT")
def rotate(call: Call) -> None:
    ram = call.ram
    text = read_alpha(call)
    if not text:
        return
    count = integer(call, ram[X], 255)
    call.spend("AROT turn", count // len(text))
    if count:
        call.spend("AROT measure")
        call.spend("AROT character", len(text))
    places = len(text) - count % len(text) if ram[X] >> 52 and count else count % len(text)
    call.spend("AROT place", places)
    for moved in range(places):
        status.append_alpha(ram, text[moved : moved + 1])
        register, byte = divmod(len(text), 7)
        status.set_digits(ram, M + register, 2 * byte, 2, 0)


@extended("POSA")
def position(call: Call) -> None:
    """Text in X counts only up to its first null."""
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


class _Number:
    """A number as digit entry builds it."""

    def __init__(self) -> None:
        self.line = bytearray()
        self.digits = 0
        self.whole: int | None = None
        """The digits before the point, once there is one."""
        self.exponent: int | None = None
        """The digits after E, once there is one."""

    def key(self, key: int) -> bool:
        """Take a key, or return False where digit entry would ignore it."""
        if key == _EEX:
            if self.exponent is not None or (self.digits if self.whole is None else self.whole) > 8:
                return False
            self.exponent = 0
        elif key == _POINT:
            if self.exponent is not None or self.whole is not None or self.digits == 10:
                return False
            self.whole = self.digits
        elif key != _CHS and self.exponent is not None:
            if self.exponent == 2:
                return False
            self.exponent += 1
        elif key != _CHS:
            if self.digits == 10:
                return False
            self.digits += 1
        self.line.append(key)
        return True

    @property
    def value(self) -> int:
        mantissa = self.line.partition(bytes([_EEX]))[0]
        return from_digits(bytes(self.line)) if any(_DIGIT < key < _POINT for key in mantissa) else 0


@extended("ANUM")
def first_number(call: Call) -> None:
    """Key the characters in as a number. One that has no place in a number ends it, or starts it afresh."""
    flags = call.ram[D]
    point, separator = b".," if flags & status.POINT else b",."
    keys = {point: _POINT, ord("-"): _CHS} | {ord("0") + digit: _DIGIT + digit for digit in range(10)}
    number = _Number()
    for character in read_alpha(call):
        key = _EEX if character == ord("E") and number.digits else keys.get(character)
        if key is not None:
            call.spend(
                "ANUM ignored key" if not number.key(key) else "ANUM digit" if key < _POINT else "ANUM key"
            )
        elif character == ord("+") or (character == separator and flags & status.GROUPING):
            call.spend("ANUM filler")
        elif number.digits:
            break
        else:
            call.spend("ANUM other")
            number = _Number()
    if number.digits:
        call.spend("ANUM found")
        call.ram[D] |= status.NUMBER_KEYED
        call.push(number.value)
