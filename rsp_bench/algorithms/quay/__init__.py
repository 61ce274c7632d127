"""Continuous quays. A berth is a quay for one ship, so berths with closures or fixed calls are solved here too."""
