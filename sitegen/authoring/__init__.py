"""Help in writing a project: a blank one, the schema, the reference and a live preview."""
