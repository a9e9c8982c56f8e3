# SPDX-License-Identifier: GPL-2.0
"""Nothing leaks, however often probe runs and wherever it fails. Judged by kmemleak."""

import itertools

import pytest

from harness import calls
from harness.display import plug
from harness.guest import Guest, KernelReport
from harness.scenes import assert_fills

KMEMLEAK = "/sys/kernel/debug/kmemleak"
MINIMUM_AGE = 5  # seconds, below which kmemleak reports no object
# Small screens and quick modules, since each probe draws a greeting.
DISPLAYS = [("rs,206-9001", "parallel", {"exec_us": 0, "wired": ["sel", "test"]}),
            ("futaba,na204sd01cc", "uart", {"exec_us": 0, "busy": "irq"}),
            ("newhaven,m0116sd", "spi", {})]


def assert_no_leak(guest):
    guest.batch([calls.sleep(MINIMUM_AGE)])
    # An object is reported once two scans have found it unchanged.
    for _ in range(2):
        guest.write_file(KMEMLEAK, "scan")
    leaks = guest.read_file(KMEMLEAK)
    if leaks:
        raise KernelReport(leaks[:6000])


@pytest.fixture(scope="module")
def watched():
    with Guest(cmdline="kmemleak=on", memory=512) as guest:
        guest.write_file(KMEMLEAK, "scan=off")
        yield guest
        assert_no_leak(guest)


@pytest.mark.parametrize("model, bus, options", DISPLAYS)
def test_each_allocation_in_probe_fails(watched, model, bus, options):
    with plug(watched, model, bus, **options) as display:
        bind, refused = display.binding("bind"), 0
        with watched.open(bind[0].arguments[1], 1) as file:
            for nth in itertools.count(1):
                if display.is_bound():
                    display.unbind()
                injected, [result] = watched.fail_nth(nth, [calls.write(file.fd, display.device)])
                assert display.is_bound() == (result.value > 0), nth
                refused += result.value < 0
                if not injected:
                    break
        assert refused > 10
        display.find()
        assert_fills(display)


def test_500_cycles(watched):
    with plug(watched, "newhaven,m0116sd", "m68-4") as display:
        cycle = display.binding("unbind") + display.binding("bind")
        watched.batch(cycle + calls.write_file(display.path, "é"), rounds=500, timeout=900)
        assert_fills(display)
