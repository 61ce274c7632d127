"""A pack: one zip file with all that a reviewer needs to run an experiment again."""
