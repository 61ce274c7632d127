"""Ruin and recreate, in windows of time: take some ships out, and put each back where it costs least."""
