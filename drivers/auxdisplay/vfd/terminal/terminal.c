// SPDX-License-Identifier: GPL-2.0
/* Sorts a writer's bytes into escapes, controls and characters. */

#include "terminal.h"

#define DEL			0x7f
#define NEXT_LINE		0x85
#define NO_BREAK_SPACE		0xa0
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

static void vfd_put_control(struct vfd_screen *screen, u8 byte)
{
	switch (byte) {
	case 0 ... 7:
		vfd_screen_print(screen, VFD_SLOT_CELL + byte);
		break;
	case '\b':
		vfd_screen_backspace(screen);
		break;
	case '\t':
		vfd_screen_print(screen, ' ');
		break;
	case '\n':
		vfd_screen_newline(screen);
		break;
	case '\f':
		vfd_screen_clear(screen);
		break;
	case '\r':
		vfd_screen_return(screen);
		break;
	default:
		/* The PT6314 has characters at 10..1F, and charlcd shows them. */
		if (screen->rom->chars[byte])
			vfd_screen_print(screen, VFD_ROM_CELL + byte);
	}
}

static void vfd_put_unicode(struct vfd_screen *screen, u32 ch)
{
	u32 plain, mark;

	if (ch == NEXT_LINE || ch == LINE_SEPARATOR || ch == PARAGRAPH_SEPARATOR) {
		vfd_screen_newline(screen);
	} else if (vfd_char_split_voiced(ch, &plain, &mark)) {
		if (plain)
			vfd_screen_print(screen, plain);
		vfd_screen_print(screen, mark);
	} else if (vfd_char_is_zero_width(ch)) {
		vfd_screen_combine(screen, ch);
	} else if (ch >= NO_BREAK_SPACE) {
		vfd_screen_print(screen, ch);
	}
}

static void vfd_put_stray(struct vfd_terminal *terminal, struct vfd_screen *screen, u8 byte)
{
	terminal->stray_byte = terminal->stray_byte ?: byte;
	vfd_screen_print(screen, VFD_ROM_CELL + byte);
}

/* Shows the bytes of a character that will never be finished, as ROM codes. */
void vfd_terminal_flush(struct vfd_terminal *terminal, struct vfd_screen *screen)
{
	for (unsigned int i = 0; i < terminal->utf8.count; i++)
		vfd_put_stray(terminal, screen, terminal->utf8.bytes[i]);
	terminal->utf8.count = 0;
}

static void vfd_put_utf8(struct vfd_terminal *terminal, struct vfd_screen *screen, u8 byte)
{
	enum vfd_utf8_result result;
	u32 ch;

	result = vfd_utf8_feed(&terminal->utf8, byte, &ch);
	if (result == VFD_UTF8_INVALID && terminal->utf8.count) {
		vfd_terminal_flush(terminal, screen);
		result = vfd_utf8_feed(&terminal->utf8, byte, &ch);
	}

	if (result == VFD_UTF8_DONE)
		vfd_put_unicode(screen, ch);
	else if (result == VFD_UTF8_INVALID)
		vfd_put_stray(terminal, screen, byte);
}

void vfd_terminal_write(struct vfd_terminal *terminal, struct vfd_screen *screen,
			enum vfd_encoding encoding, const u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		u8 byte = bytes[i];
		bool is_utf8 = byte > DEL && encoding == VFD_ENCODING_UTF8;

		if (!is_utf8)
			vfd_terminal_flush(terminal, screen);
		if (vfd_escape_feed(&terminal->escape, screen, byte))
			continue;

		if (is_utf8)
			vfd_put_utf8(terminal, screen, byte);
		else if (byte < ' ')
			vfd_put_control(screen, byte);
		else if (byte == DEL || (encoding == VFD_ENCODING_ROM && byte != ' '))
			vfd_screen_print(screen, VFD_ROM_CELL + byte);
		else if (byte < DEL)
			vfd_screen_print(screen, byte);
		else
			vfd_put_unicode(screen, vfd_char_from_cp1252(byte));
	}
}
