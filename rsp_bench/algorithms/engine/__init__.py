"""What every method stands on: compiled kernels, random numbers, the timing of a path, and a run's budget."""
