"""From the user's files to shapes and ground data. A reader knows a format, and no kind of structure."""
