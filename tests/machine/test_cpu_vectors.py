from hp41.machine.machine import Machine
from tests.vectors import cases

SCALARS = (
    "a",
    "b",
    "c",
    "m",
    "n",
    "g",
    "p",
    "q",
    "qsel",
    "st",
    "fo",
    "carry",
    "dec",
    "pc",
    "ram_addr",
    "key",
)


def prepare(machine, case):
    before = case["before"]
    for name in SCALARS:
        setattr(machine.cpu, name, int(before[name], 16))
    machine.cpu.stack[:] = [int(address, 16) for address in before["stack"]]
    machine.cpu.peripheral = 0
    machine.cpu.lent = False
    machine.ram[:] = memory(before["ram"])
    for page in {int(address, 16) >> 12 for address in case["rom"]}:
        machine.rom.pages[page] = [0] * 4096
    for address, word in case["rom"].items():
        machine.rom.pages[int(address, 16) >> 12][int(address, 16) & 0xFFF] = int(word, 16)
    machine.cycles = 0


def memory(registers):
    ram = [0] * 0x400
    for address, value in registers.items():
        ram[int(address, 16)] = int(value, 16)
    return ram


def expected(case):
    after = case["before"] | case["after"]
    state = {name: int(after[name], 16) for name in SCALARS}
    state["stack"] = [int(address, 16) for address in after["stack"]]
    return state, memory(case["before"]["ram"] | after["ram"]), case["cycles"]


def outcome(machine):
    return {name: getattr(machine.cpu, name) for name in (*SCALARS, "stack")}, machine.ram, machine.cycles


def test_every_vector_one_step_at_a_time():
    machine = Machine("stopped")
    for case in cases("cpu"):
        machine.rom.pages[:] = [(0,) * 4096] * 16
        prepare(machine, case)
        machine.cpu.step()
        assert outcome(machine) == expected(case), case
