"""Where runs are done: worker processes, on this machine or a cluster, and the batches that they get."""
