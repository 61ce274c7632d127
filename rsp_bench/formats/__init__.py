"""Files to instances and plans, and back."""
