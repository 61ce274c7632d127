"""Tables, statistics, verdicts, plots and pages: all functions of stored runs."""
