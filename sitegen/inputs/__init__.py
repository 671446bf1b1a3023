"""From a project folder to validated inputs that remember where they were written."""
