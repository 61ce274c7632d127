"""Statistical tests, and their tables."""
