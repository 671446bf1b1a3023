"""Tools for working on sitegen itself."""
