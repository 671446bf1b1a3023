"""Invented projects of any size. The same arguments always give the same files."""
