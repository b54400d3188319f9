"""Drivers that put files before the Python judges; see __main__ for the protocol."""
