"""What makes a report checkable by others: keys and signatures."""
