"""From project.toml, revisions and the years' tables to the inputs of each year."""
