"""The command line. `launch` starts it, and each command lives in the module of its name."""
