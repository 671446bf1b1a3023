"""Files of rows, from the bytes that a spreadsheet saves to the copy that is published."""
