"""What the methodologies call on: other CDM tools, and tests that several of them share."""
