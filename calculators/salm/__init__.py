"""Sustainable agricultural land management (SALM), the proposal of 2009 to the VCS."""
