"""Simulated annealing: over the order where berths are alike, over each berth's list where they are not."""
