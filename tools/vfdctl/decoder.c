// SPDX-License-Identifier: GPL-2.0
/* Telling a text's encoding, and turning it into UTF-8. */

#include <errno.h>
#include <langinfo.h>
#include <string.h>

#include "command.h"
#include "decoder.h"

/* Latin, Greek and Cyrillic lie below this. */
#define END_OF_ALPHABETS	0x500

static const char *encoding_by_mark(const char *start, size_t size)
{
	static const struct {
		const char *bytes;
		size_t size;
		const char *encoding;
	} marks[] = {
		{ "\xff\xfe\0\0", 4, "UTF-32LE" },
		{ "\0\0\xfe\xff", 4, "UTF-32BE" },
		{ "\xff\xfe", 2, "UTF-16LE" },
		{ "\xfe\xff", 2, "UTF-16BE" },
		{ "\xef\xbb\xbf", 3, "UTF-8" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (size >= marks[i].size && !memcmp(start, marks[i].bytes, marks[i].size))
			return marks[i].encoding;
	return NULL;
}

/*
 * A few zero bytes prove nothing, as they also stand for glyph slot 0. Most of
 * the text must read as letters, or it must end in a 16-bit newline.
 */
static bool looks_like_utf16(const char *start, size_t size, int high_byte)
{
	const unsigned char *bytes = (const unsigned char *)start;
	size_t units = size / 2, letters = 0;
	unsigned int unit = 0;

	for (size_t i = 0; i < units; i++) {
		unsigned int low = bytes[2 * i + !high_byte];

		unit = bytes[2 * i + high_byte] << 8 | low;
		letters += unit < END_OF_ALPHABETS && low >= '\t';
	}
	if (units < 2)
		return false;
	return 3 * letters > 2 * units || (unit == '\n' && size % 2 == 0 && high_byte);
}

static bool is_utf8(const char *start, size_t size)
{
	iconv_t converter = iconv_open("UTF-8", "UTF-8");
	char *in = (char *)start, scratch[256];
	int error = E2BIG;

	while (error == E2BIG) {
		size_t room = sizeof(scratch);
		char *out = scratch;

		error = iconv(converter, &in, &size, &out, &room) == (size_t)-1 ? errno : 0;
	}
	iconv_close(converter);
	return error != EILSEQ;
}

static const char *guess_encoding(const char *start, size_t size)
{
	const char *locale = nl_langinfo(CODESET);

	if (looks_like_utf16(start, size, 1))
		return "UTF-16LE";
	if (looks_like_utf16(start, size, 0))
		return "UTF-16BE";
	/* One legacy encoding cannot be told from another; only the user's locale can speak. */
	if (!strstr(locale, "ASCII") && !strstr(locale, "ANSI_X3.4") && !is_utf8(start, size))
		return locale;
	return "UTF-8";
}

void decoder_open(struct decoder *decoder, const char *source, const char *encoding,
		  const char *start, size_t size)
{
	if (!encoding)
		encoding = encoding_by_mark(start, size);

	decoder->source = source;
	decoder->line = 1;
	decoder->is_guess = !encoding;
	decoder->encoding = encoding ? encoding : guess_encoding(start, size);
	decoder->converter = iconv_open("UTF-8", decoder->encoding);
	if (decoder->converter == (iconv_t)-1)
		fail("this system has no converter for the encoding '%s'; 'iconv -l' lists them",
		     decoder->encoding);
}

static noreturn void fail_bad_byte(const struct decoder *decoder, unsigned char byte)
{
	fail_with_remedy("Name the encoding with --encoding, such as cp1252, cp1251 or shift_jis.",
			 "%s:%lu: %sbyte 0x%02X is not %s", decoder->source, decoder->line,
			 decoder->is_guess ? "cannot tell the encoding: " : "", byte,
			 decoder->encoding);
}

size_t decoder_convert(struct decoder *decoder, char *in, size_t *size, bool is_last, char *out)
{
	size_t room = (*size + 1) * DECODER_GROWTH;
	char *next = in, *end = out;
	int error = 0;

	if (iconv(decoder->converter, &next, size, &end, &room) == (size_t)-1)
		error = errno;
	/* Some converters hold a letter back in case an accent follows. */
	if (is_last)
		iconv(decoder->converter, NULL, NULL, &end, &room);

	for (const char *c = out; c < end; c++)
		decoder->line += *c == '\n';
	if (error && (error != EINVAL || is_last))
		fail_bad_byte(decoder, *next);

	memmove(in, next, *size);
	return end - out;
}

void decoder_close(struct decoder *decoder)
{
	iconv_close(decoder->converter);
}
