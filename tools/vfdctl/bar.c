// SPDX-License-Identifier: GPL-2.0
/* vfdctl bar */

#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "display.h"

#define CELL_DOTS	5
#define FIGURE_WIDTH	5	/* " 100%" */
#define NARROWEST_BAR	4

/* One to five columns of dots, lit from the left. */
static const char *const blocks[CELL_DOTS] = { "▏", "▍", "▋", "▊", "█" };

static double parse_percent(char *text)
{
	char *comma = strchr(text, ','), *end;
	double percent;

	/* What printed the number may have used its locale's decimal comma. */
	if (comma)
		*comma = '.';
	percent = strtod(text, &end);
	if (comma)
		*comma = ',';

	if (end == text || end[strspn(end, " %\r\n")] || !(percent >= 0 && percent <= 100))
		fail_usage("PERCENT must be a number from 0 to 100, not '%s'", text);
	return percent;
}

static unsigned int count_cells(const char *label)
{
	unsigned int cells = 0;

	for (const unsigned char *c = (const unsigned char *)label; *c; c++) {
		bool is_continuation = (*c & 0xc0) == 0x80;
		bool is_accent = *c == 0xcc || (*c == 0xcd && c[1] < 0xb0);

		cells += !is_continuation && !is_accent;
	}
	return cells;
}

static void draw(FILE *out, unsigned int cells, double percent, bool whole_cells)
{
	unsigned int step = whole_cells ? CELL_DOTS : 1, steps = cells * CELL_DOTS / step;
	unsigned int lit = percent * steps / 100 + 0.5;

	/* Only 0 looks empty, and only 100 full. */
	if (percent > 0 && lit == 0)
		lit++;
	if (percent < 100 && lit == steps)
		lit--;

	for (unsigned int dots = lit * step; cells; cells--) {
		unsigned int here = dots < CELL_DOTS ? dots : CELL_DOTS;

		fputs(here ? blocks[here - 1] : " ", out);
		dots -= here;
	}
}

static int show_bar(int argc, char **argv)
{
	static const struct option options[] = {
		{ "label", required_argument, NULL, 'l' },
		{ "row", required_argument, NULL, 'r' },
		{ }
	};
	const char *label = "", *row_text = "1";
	unsigned int row, indent;
	struct display display;
	struct picture picture;
	double percent;
	int option;

	while ((option = next_option(argc, argv, options)) != -1)
		*(option == 'l' ? &label : &row_text) = optarg;
	expect_arguments(argc, argv, 1, 1);
	percent = parse_percent(argv[optind]);
	display = display_find();
	row = parse_number("--row", row_text, 1, display.rows);

	indent = *label ? count_cells(label) + 1 : 0;
	if (indent + NARROWEST_BAR + FIGURE_WIDTH > display.columns)
		fail("the label leaves no room for a bar; shorten it to %d characters",
		     (int)display.columns - NARROWEST_BAR - FIGURE_WIDTH - 1);

	picture_begin(&picture);
	fprintf(picture.stream, "\033[%uH\033[2K%s\033[%uG", row, label, indent + 1);
	/* Part of a cell takes a glyph, which not every model has. */
	draw(picture.stream, display.columns - indent - FIGURE_WIDTH, percent,
	     !display.glyph_cells);
	fprintf(picture.stream, "%*.0f%%", FIGURE_WIDTH - 1, percent);
	picture_show(&picture, &display);
	return EXIT_SUCCESS;
}

const struct command bar_command = {
	.name = "bar",
	.arguments = "[--row N] [--label TEXT] PERCENT",
	.summary = "Draw a bar graph on one row",
	.details =
		"  --row N       the row, counted from 1 (default: 1); the others are left alone\n"
		"  --label TEXT  text before the bar\n",
	.run = show_bar,
};
