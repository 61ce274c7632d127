"""What a terminal's list of calls means: its columns, the rows that count, and whether the result makes sense."""
