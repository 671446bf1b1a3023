"""What every project has, whatever its methodologies: a calendar, vintages and credits."""
