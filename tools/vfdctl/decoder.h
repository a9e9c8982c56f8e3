/* SPDX-License-Identifier: GPL-2.0 */
/* Turning a stream of text in any encoding into UTF-8. */
#ifndef VFDCTL_DECODER_H
#define VFDCTL_DECODER_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>

/* No encoding needs more room than this for each of its bytes. */
#define DECODER_GROWTH	6

struct decoder {
	iconv_t converter;
	const char *source;
	const char *encoding;
	bool is_guess;
	unsigned long line;
};

/*
 * @source names the stream in messages. With no @encoding, it is told from the
 * stream's first @size bytes.
 */
void decoder_open(struct decoder *decoder, const char *source, const char *encoding,
		  const char *start, size_t size);

/*
 * Converts @*size bytes and returns the size of the result. The start of an
 * unfinished character is left at the front of @in, and its size in @*size,
 * unless @is_last. Bad input ends the program.
 */
size_t decoder_convert(struct decoder *decoder, char *in, size_t *size, bool is_last, char *out);

void decoder_close(struct decoder *decoder);

#endif /* VFDCTL_DECODER_H */
