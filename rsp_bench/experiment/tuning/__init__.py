"""The search for an algorithm's best parameters."""
