"""Lower bounds and proofs of optimality. docs/proofs.md argues why each rule here is valid."""
