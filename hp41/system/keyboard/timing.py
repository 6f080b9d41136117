"""What keys cost, in cycles, measured on the firmware with each key held for KEY_HOLD_CYCLES."""

PROMPT_KEY = 619
"""From a key going down to sleep, when it only extends a prompt."""
MODE_KEY = 667
REFUSED_KEY = 1100
"""The display blinks."""
DIGIT_KEY = 790
TEXT_KEY = 744
FUNCTION_KEY = 600
"""Up to the function's start: its name is shown until the key is released."""
ASSIGNMENT_SEARCH = 130
MAINFRAME_SEARCH = 60
"""For each name that comes earlier in catalogue 3."""
INSERTED_BYTE = 80
LINE_PASSED = 45
"""For each line that is gone over to count lines, to step back or to clear jumps."""
PACKING = 3000
PACKED_BYTE = 110
MOVED_REGISTER = 7
FREE_REGISTER = 14
"""For each one counted to show REG."""
SHOW_X = 440
SHOW_ALPHA = 800
SHOW_LINE = 600
CATALOGUE_ENTRY = 2200
ASSIGNMENT_ENTRY = 4900
PATIENCE = 760_000
"""A stopped catalogue 6 ends after these two minutes."""
NAME_PASSED = 300
"""For each function that catalogue 2 passes over between titles."""
