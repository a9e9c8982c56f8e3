/* SPDX-License-Identifier: GPL-2.0 */
/* User glyphs as text: lines of "SLOT ROW...". */
#ifndef _VFD_UDF_H
#define _VFD_UDF_H

#include "screen.h"

struct vfd_udf_error {
	unsigned int line;
	const char *reason;
};

int vfd_udf_parse(struct vfd_slot slots[VFD_SLOTS], const char *text, size_t size,
		  struct vfd_udf_error *error);
size_t vfd_udf_format(const struct vfd_slot slots[VFD_SLOTS], char *text, size_t size);

#endif /* _VFD_UDF_H */
