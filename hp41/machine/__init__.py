"""The hardware: Nut CPU, RAM, ROM pages, LCD, keyboard and clock chip."""
