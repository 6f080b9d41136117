"""An HP-41CX for the terminal."""
