"""The proponent's own settings, text and pictures for the report."""
