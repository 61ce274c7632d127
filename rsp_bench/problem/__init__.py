"""The scheduling problem: terminals, instances, schedules and their check."""
