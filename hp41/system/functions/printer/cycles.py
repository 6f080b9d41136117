CYCLES: dict[str, int] = {}
