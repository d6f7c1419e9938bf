"""The numba-compiled inner loops."""
