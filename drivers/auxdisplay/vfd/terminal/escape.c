// SPDX-License-Identifier: GPL-2.0
/* Picks escapes out of the text by ECMA-48's syntax and charlcd's. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "escape.h"

#define BEL			0x07
#define CAN			0x18
#define SUB			0x1a
#define ESC			0x1b
#define VFD_NUMBER_MAX		99999U

/* Reads the decimal digits at *@text, and saturates where they would overflow. */
unsigned int vfd_escape_number(const char **text)
{
	unsigned int number = 0;

	for (; isdigit(**text); (*text)++)
		number = min(number * 10 + **text - '0', VFD_NUMBER_MAX);
	return number;
}

static void vfd_escape_enter(struct vfd_escape *escape, enum vfd_escape_state state)
{
	escape->state = state;
	escape->length = 0;
}

static void vfd_escape_add(struct vfd_escape *escape, struct vfd_screen *screen, char byte)
{
	bool first = !escape->length;

	escape->body[escape->length++] = byte;
	escape->body[escape->length] = '\0';

	if (escape->state == VFD_IN_CHARLCD) {
		if (byte != ';' && strchr("Gxy", escape->body[0]))
			return;
		vfd_charlcd_escape(screen, escape->body);
	} else if (escape->state == VFD_IN_CSI) {
		if (byte < '@')
			return;
		if (first && byte == 'L') {
			vfd_escape_enter(escape, VFD_IN_CHARLCD);
			return;
		}
		vfd_ecma48_csi(screen, escape->body);
	} else {
		if (byte < '0')
			return;
		if (first && strchr("[]PX^_", byte)) {
			vfd_escape_enter(escape, byte == '[' ? VFD_IN_CSI : VFD_IN_STRING);
			return;
		}
		vfd_ecma48_escape(screen, escape->body);
	}
	escape->state = VFD_IN_TEXT;
}

/*
 * Returns whether @byte belongs to an escape, which takes effect with its last
 * byte. A byte that cannot be part of one drops it and counts as text, so a
 * broken escape never swallows more than the rest of its line.
 */
bool vfd_escape_feed(struct vfd_escape *escape, struct vfd_screen *screen, u8 byte)
{
	bool in_string = escape->state == VFD_IN_STRING;

	/* This ends a string too: its terminator, ESC \, is an escape like any other. */
	if (byte == ESC) {
		vfd_escape_enter(escape, VFD_IN_ESCAPE);
		escape->total = 1;
		return true;
	}
	if (escape->state == VFD_IN_TEXT)
		return false;

	if (byte == CAN || byte == SUB || (in_string && byte == BEL)) {
		escape->state = VFD_IN_TEXT;
		return true;
	}
	if (++escape->total > (in_string ? VFD_STRING_MAX : VFD_ESCAPE_MAX) ||
	    (in_string ? byte == '\n' : byte < ' ' || byte > '~')) {
		escape->state = VFD_IN_TEXT;
		return false;
	}

	if (!in_string)
		vfd_escape_add(escape, screen, byte);
	return true;
}
