"""A user's algorithm on its way from a file to the workers."""
