"""A static site generator for auditable carbon reports."""

__version__ = "1.0.0"
FORMAT = 1  # of projects, results and ledgers
