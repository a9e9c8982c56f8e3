/* SPDX-License-Identifier: GPL-2.0 */
/* UTF-8, a byte at a time. */
#ifndef _VFD_UTF8_H
#define _VFD_UTF8_H

#include <linux/types.h>

/* The beginning of a character. Zeroed, it is ready for the first byte. */
struct vfd_utf8 {
	u8 bytes[4];
	u8 count;
};

enum vfd_utf8_result {
	VFD_UTF8_MORE,
	VFD_UTF8_DONE,
	/* The byte was not taken: it neither starts nor continues a character. */
	VFD_UTF8_INVALID,
};

enum vfd_utf8_result vfd_utf8_feed(struct vfd_utf8 *utf8, u8 byte, u32 *ch);

#endif /* _VFD_UTF8_H */
