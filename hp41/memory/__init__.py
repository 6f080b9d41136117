"""What the registers mean: the layout that both operating systems share."""
