# SPDX-License-Identifier: GPL-2.0
"""Debian's own amd64 kernels, for the PC's parallel port and for DKMS."""

import functools
from pathlib import Path

from . import debian, host
from .kernel import Kernel

HEADERS = {"6.1": "linux-headers-amd64", "6.12": "linux-headers-6.12-amd64"}


def headers(series: str) -> Path:
    """Installed on the host, because their Makefiles name absolute paths."""
    debian.install(HEADERS[series], "kmod")
    depends = host.run(["dpkg-query", "--show", "--showformat=${Depends}", HEADERS[series]])
    return Path("/usr/src", depends.split()[0])


@functools.cache
def kernel(series: str = "6.1") -> Kernel:
    """The image is only unpacked, in the cache."""
    tree = headers(series)
    release = tree.name.removeprefix("linux-headers-")
    root = debian.unpack(f"linux-image-{release}", arch="amd64")
    modules = next(path for lib in ("lib", "usr/lib")
                   if (path := root / lib / "modules" / release).exists())
    return Kernel(f"stock-{release}", "x86_64", tree, root / f"boot/vmlinuz-{release}", release,
                  modules)
