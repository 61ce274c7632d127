"""Bytes to tables of typed cells, with nothing known of what the table is about."""
