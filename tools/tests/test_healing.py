# SPDX-License-Identifier: GPL-2.0
"""
Whatever goes wrong in the module unnoticed, a refresh or a reset puts right.

The campaign tries a seeded sample of its cases. With EXHAUSTIVE=1 it tries them all.
"""

import os
import random

import pytest

from harness import calls
from harness.guest import wait_for
from harness.scenes import Scene, assert_fills, full_rows

EXHAUSTIVE = os.environ.get("EXHAUSTIVE") == "1"
AT_ONCE = 4
# Between them these have every command, and every way of framing one.
TARGETS = [("newhaven,m0420sd", "parallel"), ("samsung,20s401da1", "parallel"),
           ("noritake,cu40026-tw200a", "parallel"), ("futaba,na204sd01cc", "parallel"),
           ("futaba,m402sd64ab", "parallel"), ("rs,206-9001", "parallel"),
           ("rs,206-9039", "parallel"), ("futaba,m202sd01lj", "parallel"),
           ("rs,206-9045", "parallel"), ("rs,206-9067", "parallel"),
           ("princeton,pt6314", "m68"), ("newhaven,m0116sd", "i80-4")]


def refresh(displays, count=1):
    """Let each display finish at least so many refreshes that start from now."""
    goals = [display.counter("refreshes") + count for display in displays]
    for display in displays:
        display.set("refresh_interval_ms", 100)
    for display, goal in zip(displays, goals):
        wait_for(lambda: display.counter("refreshes") >= goal, "a refresh")
        display.set("refresh_interval_ms", 0)
    return [display.synced() for display in displays]


def resetting(display):
    return calls.write_file(f"{display.sysfs}/reset", "1") + display.syncing()


@pytest.mark.parametrize("model, bus", [*TARGETS, ("newhaven,m0116sd", "spi"),
                                        ("samsung,20s401da1", "uart")])
def test_a_refresh_does_not_flicker_and_heals_a_power_cycle(plug, model, bus):
    display = plug(model, bus, exec_us=0)
    scene = Scene(display)
    scene.show()
    display.check()
    display.forget()
    [glass] = refresh([display])
    scene.check(glass)
    assert glass.bytes >= display.columns * display.rows - 1
    assert (glass.changes, glass.blanks, glass.violations) == (0, 0, {})

    display.control("power-cycle")
    scene.check(refresh([display])[0])
    display.control("power-cycle")
    scene.check(display.glass(*resetting(display)))
    display.forget()


@pytest.mark.parametrize("model", ["futaba,m402sd64ab", "rs,206-9001", "rs,206-9017", "rs,206-9045",
                                   "rs,206-9067"])
def test_a_refresh_of_a_full_screen_does_not_flicker(plug, model):
    display = plug(model, exec_us=0)
    assert_fills(display)
    display.forget()
    [glass] = refresh([display], 2)
    assert (glass.rows, glass.changes) == (full_rows(display), 0)


@pytest.mark.parametrize("model", ["samsung,20s401da1", "futaba,na204sd01cc"])
def test_a_stray_glyph_over_a_code_in_use(plug, model):
    display = plug(model, exec_us=0)
    scene = Scene(display)
    scene.show()
    for code in b"\x0c\x11\x15\x19 a":
        display.control(f"feed 1b 43 {code:x} 55 55 55 55 55")
        assert not scene.mismatch(refresh([display])[0]), hex(code)
    display.forget()


def test_a_stray_ald_takes_a_reset(plug):
    display = plug("rs,206-9017")
    scene = Scene(display)
    scene.show()
    display.control("feed 0f")
    assert refresh([display])[0].test == "all-dots"
    scene.check(display.glass(*resetting(display)))


def test_a_stray_glyph_over_esc_takes_a_power_cycle(plug):
    display = plug("samsung,20s401da1", wired=["vcc"], exec_us=0)
    scene = Scene(display)
    scene.show()
    display.control("feed 1b 43 1b 55 55 55 55 55")
    assert scene.mismatch(refresh([display])[0])
    display.forget()
    scene.check(display.glass(*resetting(display)))


class Subject:
    """A display, and the three things that make the driver send each of its commands."""

    def __init__(self, display):
        self.display = display
        self.before, self.after = Scene(display, 0), Scene(display, 1)

    def start(self, phase, fault):
        """Arm the fault in a sound module, and unless that is a refresh, run the phase."""
        display = self.display
        steps = calls.write_file(display.control_path, "mend\npower-cycle") + resetting(display)
        steps += (self.before if phase == "update" else self.after).calls()
        steps += calls.write_file(display.control_path, f"forget\n{fault}")
        steps += {"update": self.after.calls(), "reset": resetting(display), "refresh": []}[phase]
        display.guest.batch(steps)

    def stream(self, phase):
        """What a sound module gets in this phase."""
        self.start(phase, "")
        times = 1
        if phase == "refresh":
            earlier = self.display.counter("refreshes")
            refresh([self.display])
            times = self.display.counter("refreshes") - earlier
        words = self.display.transfers()
        return words[:len(words) // times]

    def is_beyond(self, cure, glass):
        """The two faults that the sheets themselves give no way back from."""
        return (glass.test == "all-dots" and cure == "refresh"
                or self.display.sheet.family == "esc" and b"\x1bC\x1b" in self.display.received())


def faults(stream, bus, rng):
    """A lost, an added and a corrupted transfer at each position but within a run of blanks."""
    lines = range(4 if bus.endswith("-4") else 0, 9 if bus != "parallel" else 8)
    width = 2 if bus.endswith("-4") else 1
    for at in range(len(stream)):
        if at >= 4 and stream[at - 4:at + 2] == stream[at - 4 + width:at + 2 + width]:
            continue
        stray = rng.randrange(0x20) if bus == "parallel" else rng.randrange(0x200)
        yield from (f"lose {at}", f"add {at} {stray:x}",
                    f"corrupt {at} {1 << rng.choice(lines):x}")


@pytest.mark.parametrize("model, bus", TARGETS)
def test_a_bad_byte_at_every_position(plug, model, bus):
    subjects = [Subject(plug(model, bus, exec_us=0)) for _ in range(AT_ONCE if EXHAUSTIVE else 2)]
    rng = random.Random(model)
    cases = [(phase, fault) for phase in ("update", "reset", "refresh")
             for fault in faults(subjects[0].stream(phase), bus, rng)]
    rng.shuffle(cases)
    cases = [(*case, "reset" if number % 4 == 3 else "refresh")
             for number, case in enumerate(cases if EXHAUSTIVE else cases[:4])]
    failures, harmed, beyond = [], 0, 0
    for first in range(0, len(cases), len(subjects)):
        batch = list(zip(subjects, cases[first:]))
        for subject, (phase, fault, _) in batch:
            subject.start(phase, fault)
        refresh([subject.display for subject, case in batch if case[0] == "refresh"])
        for subject, case in batch:
            glass = subject.display.glass()
            assert not glass.fault_armed, case
            harmed += bool(subject.after.mismatch(glass) or glass.violations)
        refresh([subject.display for subject, case in batch if case[2] == "refresh"])
        for subject, case in batch:
            display = subject.display
            glass = display.glass(*resetting(display) if case[2] == "reset" else [])
            if wrong := subject.after.mismatch(glass):
                if subject.is_beyond(case[2], glass):
                    beyond += 1
                else:
                    failures.append(f"{case}: {wrong}")
    for subject in subjects:
        subject.display.unplug()
    print(f"{len(cases)} cases, {harmed} did harm, {beyond} were beyond their cure")
    assert not failures, "\n".join(failures[:20])
    assert harmed
