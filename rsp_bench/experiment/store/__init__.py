"""What an experiment keeps on disk: its runs and instances, and the lock on its folder."""
