# SPDX-License-Identifier: GPL-2.0
"""The fixture that plugs simulated displays into the shared guest."""

import contextlib
from typing import Any, Callable, Iterator

import pytest

from . import display
from .guest import Guest


@pytest.fixture
def plug(guest: Guest) -> Iterator[Callable[..., display.Display]]:
    """Unplugs each display afterwards, and fails the test if its simulator counted anything."""
    with contextlib.ExitStack() as plugged:
        def plug_one(model: str, bus: str = "", **options: Any) -> display.Display:
            one = display.plug(guest, model, bus, **options)
            plugged.callback(one.close)
            return one

        yield plug_one
