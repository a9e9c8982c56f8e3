# SPDX-License-Identifier: GPL-2.0
"""Programs that this project did not write give the intended picture on the simulator."""

import contextlib
import os
import pty
import select
import socket
import subprocess
import sysconfig
import tty

import pytest

from harness import debian
from harness.decoder import decode
from harness.glass import GLYPH
from harness.guest import wait_for
from harness.sheets import SHEETS

LCDD_CONF = """
[server]
DriverPath=/usr/lib/{multiarch}/lcdproc/
Driver=serialVFD
Bind=127.0.0.1
Port={port}
User={user}
ServerScreen=no
Heartbeat=off
[menu]
MenuKey=Escape
EnterKey=Enter
UpKey=Up
DownKey=Down
[serialVFD]
Type={kind}
use_parallel=no
Device={device}
Size={columns}x{rows}
Brightness=600
Speed=9600
ISO_8859_1=yes
"""


@contextlib.contextmanager
def lcdd(folder, kind, sheet):
    """Yields a client's socket, and the far end of the serial line."""
    debian.install("lcdproc")
    line, device = pty.openpty()
    tty.setraw(device)
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    (folder / "LCDd.conf").write_text(LCDD_CONF.format(
        multiarch=sysconfig.get_config_var("MULTIARCH"), port=port, user="nobody", kind=kind,
        device=os.ttyname(device), columns=sheet.columns, rows=sheet.rows))
    server = subprocess.Popen(["/usr/sbin/LCDd", "-f", "-s", "0", "-c", folder / "LCDd.conf"])
    try:
        with socket.socket() as client:
            wait_for(lambda: client.connect_ex(("127.0.0.1", port)) == 0, "LCDd to listen")
            yield client, line
    finally:
        server.kill()
        server.wait()
        os.close(line)
        os.close(device)


# LCDd sends DC4 to every Futaba, and defines three glyphs whether or not the module has them.
@pytest.mark.parametrize("kind, model, brightness, excused", [
    (2, "noritake,cu40026-tw200a", 75, ""), (2, "samsung,20s401da1", 75, ""),
    (3, "futaba,m204sd01aa", 60, "unknown control code 14")])
def test_lcdd(tmp_path, kind, model, brightness, excused):
    sheet, sent = SHEETS[model], bytearray()
    with lcdd(tmp_path, kind, sheet) as (client, line):
        def shown(commands, wanted):
            def matches():
                while select.select([line], [], [], 0.1)[0]:
                    sent.extend(os.read(line, 4096))
                return decode(model, sent).lines[:2] == wanted

            client.sendall(commands.encode("latin-1"))
            wait_for(matches, f"LCDd to show {wanted}", 30)
            return decode(model, sent)

        shown("hello\nscreen_add s\nscreen_set s -priority foreground -heartbeat off\n"
              "widget_add s a string\nwidget_set s a 1 1 {Käse, 23°C}\n"
              "widget_add s b string\nwidget_set s b 5 2 {second row}\n",
              ["Käse, 23°C", "    second row"])
        glass = shown("widget_set s a 1 1 {Käse, 24°C}\nwidget_del s b\n"
                      "widget_add s c hbar\nwidget_set s c 3 2 2\n",
                      ["Käse, 24°C", "  " + GLYPH])
    assert glass.cells[1][2].dots[:7] == (0b11000,) * 7
    assert (glass.brightness, glass.first_violation) == (brightness, excused)
    assert sum(glass.violations.values()) == bool(excused)


@pytest.mark.parametrize("bus, size", [("m68", (20, 4)), ("m68-4", (16, 2)), ("m68-4", (16, 1))])
def test_mainline_hd44780(plug, bus, size):
    columns, rows = size
    display = plug("princeton,pt6314", bus, driver="hd44780", size=size, wired=["rw"])
    text = [(f"row {row} " * 4)[:columns - 1] + "|" for row in range(rows)]
    glass = display.show("\f" + "\n".join(text))
    assert (glass.rows, glass.brightness, glass.cursor) == (text, 100, "blink")
    glass = display.show("\x1b[LG2040c0404040e0000;\x1b[Lx3y0;\x02\x1b[Lb")
    assert glass.cells[0][3].dots == (4, 12, 4, 4, 4, 14, 0, 0)
    assert (glass.cursor, glass.cursor_at) == ("on", (0, 4))
    assert display.show("\x1b[LL").rows[0][:3] == "ow" + GLYPH
    assert display.show("\x1b[Ld").brightness == 0
