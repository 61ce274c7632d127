"""A lower bound from prices, and proofs by CP-SAT. docs/proofs.md gives the reasons."""
