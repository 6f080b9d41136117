"""Keeps what the built-in system cannot reproduce from reaching a result.

HP's routines leave their scratch work in the CPU, and a module may use it, by design or by mistake. Where our
values may be other ones, the bits are *in doubt*. They are followed as the module moves them about, until
they are overwritten. If one decides a branch or an address, is shown, goes into a routine or stays in
memory, the function is refused.

Following each instruction is slow, so `legs` works out code that is often run beforehand, and `quiet` lets a
long loop run on to where the doubts matter. The interpreter's trails skip it on ways that it has passed.
"""
