"""Proves a report from the PDF alone. The PDF is a stranger's file, and nothing in it is run."""
