"""Turns a stretch of hot FOCAL lines into one Python function.

A stretch goes on through jumps, calls and their returns, and along the more usual side of each test. It keeps
the stack in variables, so that moving a number costs nothing, and it packs a result only to store it.

It does only what is ordinary. Before a line that would fail, overflow or meet an improper number, it writes
the registers back and leaves that line to the interpreter. It does not begin if it could reach `Core.limit`.
So no result, count of cycles or stopping place can tell the two apart. A line that calls M-code has a stretch
of its own kind, which `trail` makes.

`RCL 01, X^2, +, STO 02` becomes this, in which the names of functions are shortened:

    raw1 = ram[413]
    if raw1 not in UNPACKED: raw1 = ram[413] = normalize(raw1)
    raw2 = ram[1]; raw3 = ram[2]; raw4 = ram[3]
    number5 = UNPACKED[raw1]
    result6, cycles7 = square(number5, 0)
    number8 = UNPACKED[raw4]
    result9, cycles10 = add(number8, result6, cycles7)
    raw11 = packed(result9)
    ram[414] = raw11
    ram[0] = raw2; ram[1] = raw2; ram[2] = raw3; ram[3] = raw11; ram[4] = packed(result6)

Last it stores the program counter and the stack lift, and adds `cycles10` and the fixed cycles to the count.
"""
