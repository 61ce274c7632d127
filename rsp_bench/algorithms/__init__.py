"""The scheduling methods, the kernels they share, and solve()."""
