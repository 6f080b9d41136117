"""Ten-digit arithmetic and formatting, with the HP-41's own digits and cycle counts."""
