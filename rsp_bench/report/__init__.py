"""Tables, statistics, plots and pages: all functions of stored runs."""
