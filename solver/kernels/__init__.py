"""The numba-compiled inner loops."""

import numba

from solver import kernel_cache

numba.config.CACHE_DIR = str(kernel_cache.folder())
