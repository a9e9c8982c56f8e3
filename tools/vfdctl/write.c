// SPDX-License-Identifier: GPL-2.0
/* vfdctl write */

#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"
#include "decoder.h"
#include "display.h"
#include "input.h"

#define CHUNK_SIZE	65536
#define LONGEST_MARK	4
#define DOS_END_OF_FILE	0x1a

/* A pipe may deliver a byte-order mark in pieces. */
static size_t read_start(struct input *input, char *chunk)
{
	size_t size = 0;

	do
		size += input_read(input, chunk + size, CHUNK_SIZE - size);
	while (!input->at_end && size < LONGEST_MARK && strchr("\xef\xfe\xff", chunk[0]));
	return size;
}

/*
 * What only the whole of a saved file can tell. In a stream, a lone CR is a
 * progress line going back to its start.
 */
static size_t tidy_file(char *text, size_t size)
{
	if (size && text[size - 1] == DOS_END_OF_FILE)
		size--;
	if (!memchr(text, '\n', size))
		for (size_t i = 0; i < size; i++)
			if (text[i] == '\r')
				text[i] = '\n';
	return size;
}

/* Drops empty lines past the last row: they would go round, and erase the first. */
static size_t fit_file(const struct display *display, const char *name, const char *text,
		       size_t size)
{
	size_t fitting = 0;
	char mode[VALUE_SIZE];

	for (unsigned int lines = 0; lines < display->rows && fitting < size; fitting++)
		lines += text[fitting] == '\n';

	for (size_t i = fitting; i < size; i++) {
		if (text[i] && strchr(" \t\r\n", text[i]))
			continue;
		if (strcmp(display_get(display, "mode", mode), "scroll"))
			warnx("%s has more than %u lines; only the mode scroll keeps their order",
			      name, display->rows);
		return size;
	}
	return fitting;
}

static void copy(struct input *input, const char *encoding, bool clear)
{
	static char chunk[CHUNK_SIZE], out[1 + (CHUNK_SIZE + 1) * DECODER_GROWTH] = "\f";
	struct display display = display_find();
	int fd = display_open(&display, O_WRONLY);
	size_t size = read_start(input, chunk);
	bool is_whole_file = input->is_file && input->at_end;
	char *text = out + 1;
	struct decoder decoder;

	decoder_open(&decoder, input->name, encoding, chunk, size);
	for (;;) {
		size_t length = decoder_convert(&decoder, chunk, &size, input->at_end, text);

		if (is_whole_file)
			length = fit_file(&display, input->name, text, tidy_file(text, length));
		/* The form feed shares the text's write, so that no blank picture is shown. */
		display_write_text(&display, fd, text - clear, length + clear);
		clear = false;

		if (input->at_end)
			break;
		size += input_read(input, chunk + size, CHUNK_SIZE - size);
	}
	decoder_close(&decoder);
	display_sync(&display, fd);
}

static int write_text(int argc, char **argv)
{
	static const struct option options[] = {
		{ "clear", no_argument, NULL, 'c' },
		{ "encoding", required_argument, NULL, 'e' },
		{ }
	};
	const char *encoding = NULL;
	struct input input;
	bool clear = false;
	int option;

	while ((option = next_option(argc, argv, options)) != -1) {
		if (option == 'c')
			clear = true;
		else
			encoding = optarg;
	}
	expect_arguments(argc, argv, 0, 1);

	input = input_open(argv[optind]);
	copy(&input, encoding, clear);
	return EXIT_SUCCESS;
}

const struct command write_command = {
	.name = "write",
	.arguments = "[--clear] [--encoding NAME] [FILE]",
	.summary = "Show the text of a file, or of standard input",
	.details =
		"  --clear          start from an empty screen\n"
		"  --encoding NAME  any that 'iconv -l' lists; UTF-8 and UTF-16 need not be named\n",
	.run = write_text,
};
