"""An experiment: its config, the list of its runs, executing them, and the store."""
