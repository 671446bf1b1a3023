"""Compares two periods, each from the work tree or from a revision in Git."""
