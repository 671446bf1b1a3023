"""The methodologies and the engine that evaluates them. Pure: no project files, HTML or clock."""
