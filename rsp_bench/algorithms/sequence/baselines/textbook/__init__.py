"""The baselines with their usual encodings and their own operators. None is told when the ships arrive."""
