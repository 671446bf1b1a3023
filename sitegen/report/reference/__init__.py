"""A document as the calculators hold it, apart from any project."""
