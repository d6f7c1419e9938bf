"""Measurements of the service, each on processes that it starts on loopback. docs/operations.md has the figures."""
