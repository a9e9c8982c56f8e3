// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's utf8_to_utf32() needs a whole character and cannot tell one that
 * is cut short from one that is wrong, which a write that ends halfway requires.
 */

#include "utf8.h"

static unsigned int vfd_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

/* The second byte is what rules out long forms, surrogates and all past U+10FFFF. */
static bool vfd_utf8_continues(const struct vfd_utf8 *utf8, u8 byte)
{
	if ((byte & 0xc0) != 0x80)
		return false;
	if (utf8->count > 1)
		return true;

	switch (utf8->bytes[0]) {
	case 0xe0:
		return byte >= 0xa0;
	case 0xed:
		return byte < 0xa0;
	case 0xf0:
		return byte >= 0x90;
	case 0xf4:
		return byte < 0x90;
	default:
		return true;
	}
}

/* For the bytes of characters beyond ASCII; an ASCII byte is VFD_UTF8_INVALID. */
enum vfd_utf8_result vfd_utf8_feed(struct vfd_utf8 *utf8, u8 byte, u32 *ch)
{
	unsigned int length = vfd_utf8_length(utf8->count ? utf8->bytes[0] : byte);

	if (!length || (utf8->count && !vfd_utf8_continues(utf8, byte)))
		return VFD_UTF8_INVALID;

	utf8->bytes[utf8->count++] = byte;
	if (utf8->count < length)
		return VFD_UTF8_MORE;

	*ch = utf8->bytes[0] & (0x7f >> length);
	for (unsigned int i = 1; i < length; i++)
		*ch = *ch << 6 | (utf8->bytes[i] & 0x3f);
	utf8->count = 0;
	return VFD_UTF8_DONE;
}
