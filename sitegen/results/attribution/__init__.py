"""Splits the change between two results among its causes, exactly. docs/diff.md has the method."""

from sitegen.results.attribution.causes import Cause, Effect
from sitegen.results.attribution.years import Attribution, attribute

__all__ = ["Attribution", "Cause", "Effect", "attribute"]
