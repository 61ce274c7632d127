"""Whether Wang et al. (2024) reproduces: its tables, our runs that match them, the findings, and the results page."""
