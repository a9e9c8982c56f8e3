// SPDX-License-Identifier: GPL-2.0
/* Reading a glyph from dot art, a PBM image or an XBM image. */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#include "command.h"
#include "glyph-file.h"

#define NO_MORE		(-1)
#define BYTE_ORDER_MARK	0xfeff
#define DOS_END_OF_FILE	0x1a
#define NUMBER_LIMIT	100000

static const wchar_t lit_marks[] = L"#Xx*@Oo1\u2588\u25a0\u25cf";
static const wchar_t dark_marks[] = L"._-0\u00b7\u2591\u25a1\u25cb";
static const wchar_t spaces[] = L" \t\f\v\u00a0\u200b\u202f\u3000\ufeff";

/* Rows may come from a spreadsheet or from source code. */
static const wchar_t separators[] = L",;|\"";

/* Yields characters, whatever the file's encoding and line ends. Copy it to look ahead. */
struct reader {
	const unsigned char *next;
	size_t left;
	unsigned int unit_size;
	bool big_endian;
	unsigned int line;
	struct glyph_error *error;
};

static __printf(2, 3) bool reject(const struct reader *reader, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(reader->error->text, sizeof(reader->error->text), format, args);
	va_end(args);
	reader->error->line = reader->line;
	return false;
}

static int take_unit(struct reader *reader)
{
	unsigned int size = reader->unit_size, unit = 0;

	if (reader->left < size)
		return NO_MORE;
	for (unsigned int i = 0; i < size; i++)
		unit = unit << 8 | reader->next[reader->big_endian ? i : size - 1 - i];
	reader->next += size;
	reader->left -= size;
	return unit & 0x1fffff;
}

/* A byte that starts no UTF-8 sequence is taken as Latin-1. */
static int finish_utf8(struct reader *reader, int lead)
{
	unsigned int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
	int ch = lead & (0x3f >> more);

	for (unsigned int i = 0; i < more; i++) {
		if (i == reader->left || (reader->next[i] & 0xc0) != 0x80)
			return lead;
		ch = ch << 6 | (reader->next[i] & 0x3f);
	}
	reader->next += more;
	reader->left -= more;
	return ch;
}

static int take(struct reader *reader)
{
	int ch = take_unit(reader);

	if (ch >= 0xc2 && reader->unit_size == 1)
		return finish_utf8(reader, ch);
	if (ch == DOS_END_OF_FILE && !reader->left)
		return NO_MORE;

	if (ch == '\r') {
		struct reader ahead = *reader;

		if (take_unit(&ahead) == '\n')
			*reader = ahead;
		ch = '\n';
	}
	reader->line += ch == '\n';
	return ch;
}

static int peek(const struct reader *reader)
{
	struct reader ahead = *reader;

	return take(&ahead);
}

static bool take_word(struct reader *reader, const char *word)
{
	struct reader ahead = *reader;

	while (*word)
		if (take(&ahead) != *word++)
			return false;
	*reader = ahead;
	return true;
}

static bool is_in(const wchar_t *set, int ch)
{
	return ch > 0 && wcschr(set, ch);
}

static bool at_line_end(const struct reader *reader)
{
	return peek(reader) == '\n' || peek(reader) == NO_MORE;
}

static void skip_line(struct reader *reader)
{
	while (!at_line_end(reader))
		take(reader);
}

/* Skips white space, and comments from @comment to the end of the line. */
static void skip_blanks(struct reader *reader, const char *comment)
{
	for (;;) {
		if (take_word(reader, comment))
			skip_line(reader);
		else if (peek(reader) == '\n' || is_in(spaces, peek(reader)))
			take(reader);
		else
			return;
	}
}

static int digit_value(int ch)
{
	if (ch >= '0' && ch <= '9')
		return ch - '0';
	ch |= 0x20;
	return ch >= 'a' && ch <= 'f' ? ch - 'a' + 10 : 16;
}

/* Returns -1 if there is no number. */
static int take_number(struct reader *reader)
{
	int base = take_word(reader, "0x") || take_word(reader, "0X") ? 16 : 10;
	int value = -1;

	while (digit_value(peek(reader)) < base && value < NUMBER_LIMIT)
		value = (value < 0 ? 0 : value * base) + digit_value(take(reader));
	return value;
}

/* Every format starts with an ASCII character or a mark, so the zero bytes give the width away. */
static void detect_encoding(struct reader *reader)
{
	for (unsigned int size = 4; size > 1; size /= 2)
		for (int big_endian = 0; big_endian < 2; big_endian++) {
			struct reader trial = *reader;
			int first;

			trial.unit_size = size;
			trial.big_endian = big_endian;
			first = peek(&trial);
			if (size == 4 && first != NO_MORE && trial.next[big_endian ? 0 : 3])
				continue;
			if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80)) {
				*reader = trial;
				return;
			}
		}
}

static bool check_width(const struct reader *reader, int width)
{
	return width == GLYPH_WIDTH ||
	       reject(reader, "the image is %d dots wide; make it %d", width, GLYPH_WIDTH);
}

static bool set_height(const struct reader *reader, int height, struct glyph *glyph)
{
	if (height < GLYPH_MIN_HEIGHT || height > GLYPH_MAX_HEIGHT)
		return reject(reader, "the image is %d dots high; make it %d or %d", height,
			      GLYPH_MIN_HEIGHT, GLYPH_MAX_HEIGHT);
	glyph->height = height;
	return true;
}

static bool parse_pbm_size(struct reader *reader, struct glyph *glyph)
{
	int size[2];

	for (int i = 0; i < 2; i++) {
		skip_blanks(reader, "#");
		size[i] = take_number(reader);
		if (size[i] < 0)
			return reject(reader, "the PBM header lacks the width or the height");
		if (!i && !check_width(reader, size[0]))
			return false;
	}
	return set_height(reader, size[1], glyph);
}

static bool expect_pbm_end(struct reader *reader)
{
	skip_blanks(reader, "#");
	return peek(reader) == NO_MORE || reject(reader, "more dots than the header says");
}

static bool parse_plain_pbm(struct reader *reader, struct glyph *glyph)
{
	if (!parse_pbm_size(reader, glyph))
		return false;

	for (unsigned int dot = 0; dot < glyph->height * GLYPH_WIDTH; dot++) {
		unsigned char *row = &glyph->rows[dot / GLYPH_WIDTH];
		struct reader before = *reader;
		int ch;

		skip_blanks(reader, "#");
		ch = take(reader);
		if (ch == NO_MORE)
			return reject(&before, "the image ends after %u of its %u dots", dot,
				      glyph->height * GLYPH_WIDTH);
		if (ch != '0' && ch != '1')
			return reject(reader, "a dot of a PBM image must be 0 or 1");
		*row = *row << 1 | (ch == '1');
	}
	return expect_pbm_end(reader);
}

static bool parse_raw_pbm(struct reader *reader, struct glyph *glyph)
{
	if (!parse_pbm_size(reader, glyph))
		return false;

	if (peek(reader) == '#')
		skip_line(reader);
	take(reader);
	for (unsigned int row = 0; row < glyph->height; row++) {
		int byte = take_unit(reader);

		if (byte == NO_MORE)
			return reject(reader, "the image ends after %u of its %u rows", row,
				      glyph->height);
		glyph->rows[row] = (byte & 0xff) >> (8 - GLYPH_WIDTH);
	}
	return expect_pbm_end(reader);
}

static void skip_c_blanks(struct reader *reader)
{
	for (skip_blanks(reader, "//"); take_word(reader, "/*"); skip_blanks(reader, "//"))
		while (peek(reader) != NO_MORE && !take_word(reader, "*/"))
			take(reader);
}

/* Takes a name that ends in @suffix and the number after it, or returns -1. */
static int take_xbm_size(struct reader *reader, const char *suffix)
{
	struct reader ahead = *reader;
	int value;

	if (!take_word(&ahead, suffix) || !is_in(spaces, peek(&ahead)))
		return -1;
	skip_c_blanks(&ahead);
	value = take_number(&ahead);
	if (value >= 0)
		*reader = ahead;
	return value;
}

static bool parse_xbm_header(struct reader *reader, struct glyph *glyph)
{
	bool has_width = false;

	for (skip_c_blanks(reader); !take_word(reader, "{"); skip_c_blanks(reader)) {
		int width = take_xbm_size(reader, "width");
		int height = take_xbm_size(reader, "height");

		if (width >= 0 && !check_width(reader, width))
			return false;
		if (height >= 0 && !set_height(reader, height, glyph))
			return false;
		if (width < 0 && height < 0 && take(reader) == NO_MORE)
			return reject(reader, "the XBM image has no list of bytes in braces");
		has_width |= width >= 0;
	}
	return (has_width && glyph->height) ||
	       reject(reader, "the XBM image does not define its width and height");
}

static bool parse_xbm(struct reader *reader, struct glyph *glyph)
{
	if (!parse_xbm_header(reader, glyph))
		return false;

	for (unsigned int row = 0; row < glyph->height; row++) {
		int byte;

		skip_c_blanks(reader);
		byte = take_number(reader);
		if (byte < 0)
			return reject(reader, "expected the byte for row %u of %u", row + 1,
				      glyph->height);
		/* XBM has the leftmost dot in bit 0. */
		for (int column = 0; column < GLYPH_WIDTH; column++)
			glyph->rows[row] = glyph->rows[row] << 1 | (byte >> column & 1);
		skip_c_blanks(reader);
		take_word(reader, ",");
	}
	skip_c_blanks(reader);
	return take_word(reader, "}") ||
	       reject(reader, "expected } after the image's %u rows", glyph->height);
}

/* "#" is a lit dot too, so it starts a comment only before a space and other words. */
static bool at_comment(const struct reader *reader)
{
	struct reader ahead = *reader;

	if (!take_word(&ahead, "#") || !is_in(spaces, peek(&ahead)))
		return false;
	while (!at_line_end(&ahead) && !take_word(&ahead, "//")) {
		int ch = take(&ahead);

		if (!is_in(lit_marks, ch) && !is_in(dark_marks, ch) && !is_in(spaces, ch) &&
		    !is_in(separators, ch))
			return true;
	}
	return false;
}

static bool parse_art_row(struct reader *reader, unsigned char *row, unsigned int *dots)
{
	while (!at_line_end(reader) && !take_word(reader, "//")) {
		int ch = take(reader);
		bool lit = is_in(lit_marks, ch);

		if (is_in(spaces, ch) || is_in(separators, ch))
			continue;
		if (ch > ' ' && ch < 0x7f && !lit && !is_in(dark_marks, ch))
			return reject(reader, "'%c' is no dot; use # for lit, . for dark", ch);
		if (!lit && !is_in(dark_marks, ch))
			return reject(reader, "U+%04X is no dot; use # for lit, . for dark", ch);
		*row = *row << 1 | lit;
		++*dots;
	}
	return true;
}

static bool parse_art(struct reader *reader, struct glyph *glyph)
{
	struct reader last_row = *reader;

	for (; peek(reader) != NO_MORE; skip_line(reader), skip_blanks(reader, "//")) {
		unsigned int dots = 0;
		unsigned char row = 0;

		if (!at_comment(reader) && !parse_art_row(reader, &row, &dots))
			return false;
		if (!dots)
			continue;
		if (dots != GLYPH_WIDTH)
			return reject(reader, "this row has %u dots; give it %d%s", dots,
				      GLYPH_WIDTH, dots < GLYPH_WIDTH ? ", with . for dark" : "");
		if (glyph->height == GLYPH_MAX_HEIGHT)
			return reject(reader, "this is row %d; a glyph has %d or %d rows",
				      GLYPH_MAX_HEIGHT + 1, GLYPH_MIN_HEIGHT, GLYPH_MAX_HEIGHT);
		glyph->rows[glyph->height++] = row;
		last_row = *reader;
	}
	return glyph->height >= GLYPH_MIN_HEIGHT ||
	       reject(&last_row, "the glyph ends after %u rows; give it %d or %d", glyph->height,
		      GLYPH_MIN_HEIGHT, GLYPH_MAX_HEIGHT);
}

static bool is_other_image(const struct reader *reader)
{
	static const char *const magics[] = {
		"P2", "P3", "P5", "P6", "P7", "BM", "GIF8", "\x89PNG", "\xff\xd8\xff", "/* XPM",
	};

	for (size_t i = 0; i < ARRAY_SIZE(magics); i++)
		if (reader->left >= strlen(magics[i]) &&
		    !memcmp(reader->next, magics[i], strlen(magics[i])))
			return true;
	return false;
}

bool glyph_file_parse(const void *data, size_t size, struct glyph *glyph, struct glyph_error *error)
{
	struct reader reader = {
		.next = data, .left = size, .unit_size = 1, .line = 1, .error = error,
	};

	memset(glyph, 0, sizeof(*glyph));
	if (is_other_image(&reader))
		return reject(&reader, "this kind of image is not read; save it as PBM or XBM");

	detect_encoding(&reader);
	skip_c_blanks(&reader);
	while (at_comment(&reader)) {
		skip_line(&reader);
		skip_c_blanks(&reader);
	}

	if (take_word(&reader, "P1"))
		return parse_plain_pbm(&reader, glyph);
	if (take_word(&reader, "P4"))
		return parse_raw_pbm(&reader, glyph);
	if (take_word(&reader, "#define"))
		return parse_xbm(&reader, glyph);
	return parse_art(&reader, glyph);
}
