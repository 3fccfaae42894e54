"""Giving large blocks of memory back to the system."""

import ctypes
import platform

M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3  # From malloc.h.
LARGE = 2 * 2**20


def return_large_blocks() -> None:
    """glibc would keep one for each thread that ever hashed a password (19 MB) or sent a file."""
    if platform.libc_ver()[0] == "glibc":
        mallopt = ctypes.CDLL(None).mallopt
        mallopt(M_MMAP_THRESHOLD, LARGE)
        mallopt(M_TRIM_THRESHOLD, 2 * LARGE)
