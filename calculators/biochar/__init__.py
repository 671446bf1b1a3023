"""The biochar methodology proposed in July 2009. A file for each topic, and one for the version."""
