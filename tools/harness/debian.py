# SPDX-License-Identifier: GPL-2.0
"""Debian packages: installed on the host, or unpacked for a guest."""

import os
import shutil
import subprocess

from . import host


def installed_version(package: str) -> str:
    """The version of a package on the host, or an empty string."""
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status} ${Version}\n", package]
    for line in subprocess.run(query, capture_output=True, text=True).stdout.splitlines():
        if line.startswith("installed "):
            return line.split()[1]
    return ""


def install(*packages: str) -> None:
    """Install on the host those of the packages that it lacks."""
    if not shutil.which("apt-get"):
        raise host.HarnessError(f"this needs Debian, for its packages {' '.join(packages)}")
    missing = [package for package in packages if not installed_version(package)]
    if not missing:
        return
    apt = ["sudo"] if os.geteuid() else []
    apt += ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-o", "DPkg::Lock::Timeout=600"]
    with host.locked(host.CACHE / "apt-host"):
        host.run([*apt, "update"], progress="Updating the package lists")
        host.run([*apt, "install", "--yes", "--no-install-recommends", *missing],
                 progress=f"Installing {' '.join(missing)}")
