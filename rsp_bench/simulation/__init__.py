"""What a plan is worth when ships are late: scenarios, following a plan, and planning again. It has no search."""
