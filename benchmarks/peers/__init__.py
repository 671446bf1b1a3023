"""Other programs on the same work. Each module runs by itself, given its input and output."""
