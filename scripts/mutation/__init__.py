"""Changes the calculators one thing at a time, to see whether a test notices: docs/testing.md."""
