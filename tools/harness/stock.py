# SPDX-License-Identifier: GPL-2.0
"""Debian's own amd64 kernels, for the PC's parallel port and for DKMS."""

import functools
from pathlib import Path

from . import debian, host
from .kernel import Kernel

HEADERS = {"6.1": "linux-headers-amd64", "6.12": "linux-headers-6.12-amd64"}


@functools.cache
def kernel(series: str = "6.1") -> Kernel:
    """The headers get installed on the host; the image is only unpacked, in the cache."""
    debian.install(HEADERS[series], "kmod")
    depends = host.run(["dpkg-query", "--show", "--showformat=${Depends}", HEADERS[series]])
    release = depends.split()[0].removeprefix("linux-headers-")
    root = debian.unpack(f"linux-image-{release}", arch="amd64")
    modules = next(path for lib in ("lib", "usr/lib")
                   if (path := root / lib / "modules" / release).exists())
    return Kernel(f"stock-{release}", "x86_64", Path(f"/usr/src/linux-headers-{release}"),
                  root / f"boot/vmlinuz-{release}", release, modules)
