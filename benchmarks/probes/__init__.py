"""Times that are not a whole process's. Each module runs by itself and prints seconds as JSON."""
