"""Listings, M-code, linking and file formats."""
