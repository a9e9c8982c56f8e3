// SPDX-License-Identifier: GPL-2.0
/* vfdctl glyph */

#include <fcntl.h>
#include <stdlib.h>

#include "command.h"
#include "display.h"
#include "glyph-file.h"
#include "input.h"

#define LAST_SLOT	31
#define LARGEST_FILE	65536

static struct glyph read_glyph(const char *path)
{
	static char data[LARGEST_FILE + 1];
	struct input input = input_open(path);
	struct glyph_error error;
	struct glyph glyph;
	size_t size = 0;

	while (!input.at_end && size < sizeof(data))
		size += input_read(&input, data + size, sizeof(data) - size);

	if (size > LARGEST_FILE)
		fail("%s is far too large for a glyph of %dx%d dots", input.name, GLYPH_WIDTH,
		     GLYPH_MIN_HEIGHT);
	if (!glyph_file_parse(data, size, &glyph, &error))
		fail("%s:%u: %s", input.name, error.line, error.text);
	return glyph;
}

static void define(const char *udf_line)
{
	struct display display = display_find();
	char model[VALUE_SIZE];
	int error;

	if (!display.glyph_cells)
		fail("%s is a %s, which can show only the characters in its ROM", display.node,
		     display_get(&display, "model", model));

	error = display_set(&display, "udf", udf_line);
	if (error)
		display_fail(&display, error);
	display_sync(&display, display_open(&display, O_RDONLY));
}

static int define_glyph(int argc, char **argv)
{
	static const struct option options[] = {
		{ "print", no_argument, NULL, 'p' },
		{ }
	};
	char line[sizeof("31\n") + GLYPH_MAX_HEIGHT * sizeof(" 1f")], *end = line;
	struct glyph glyph;
	bool print = false;

	while (next_option(argc, argv, options) == 'p')
		print = true;
	expect_arguments(argc, argv, 1, 2);

	end += sprintf(end, "%u", parse_number("SLOT", argv[optind], 0, LAST_SLOT));
	glyph = read_glyph(argv[optind + 1]);
	for (unsigned int row = 0; row < glyph.height; row++)
		end += sprintf(end, " %02x", glyph.rows[row]);
	sprintf(end, "\n");

	if (print)
		fputs(line, stdout);
	else
		define(line);
	return EXIT_SUCCESS;
}

const struct command glyph_command = {
	.name = "glyph",
	.arguments = "[--print] SLOT [FILE]",
	.summary = "Define a glyph from dot art, a PBM image or an XBM image",
	.details =
		"A glyph is 5 dots wide and 7 or 8 high. Dot art has a line for each row, with #\n"
		"for a lit dot and . for a dark one. In an image, black is lit.\n"
		"SLOT is 0 to 31. The character U+E000+SLOT shows it; below 8, so does the byte.\n"
		"\n"
		"  --print  only print the line that the udf attribute would get\n",
	.run = define_glyph,
};
