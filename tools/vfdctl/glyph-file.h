/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a glyph from dot art, a PBM image or an XBM image. */
#ifndef VFDCTL_GLYPH_FILE_H
#define VFDCTL_GLYPH_FILE_H

#include <stdbool.h>
#include <stddef.h>

#define GLYPH_WIDTH		5
#define GLYPH_MIN_HEIGHT	7
#define GLYPH_MAX_HEIGHT	8

/* Top row first, leftmost dot in bit 4. */
struct glyph {
	unsigned int height;
	unsigned char rows[GLYPH_MAX_HEIGHT];
};

struct glyph_error {
	unsigned int line;
	char text[160];
};

/* Fills @glyph, or else @error and returns false. The format is told from the contents. */
bool glyph_file_parse(const void *data, size_t size, struct glyph *glyph,
		      struct glyph_error *error);

#endif /* VFDCTL_GLYPH_FILE_H */
