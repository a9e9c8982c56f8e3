// SPDX-License-Identifier: GPL-2.0
/* Reading a command's arguments, and failing. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "command.h"

#define MOST_OPTIONS	16

const struct command *current_command;
const char *chosen_display;

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	verrx(EXIT_FAILURE, format, args);
}

void fail_with_remedy(const char *remedy, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vwarnx(format, args);
	va_end(args);

	fprintf(stderr, "%s\n", remedy);
	exit(EXIT_FAILURE);
}

static void print_usage(FILE *stream)
{
	fprintf(stream, "Usage: vfdctl %s %s\n", current_command->name, current_command->arguments);
}

void fail_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vwarnx(format, args);
	va_end(args);

	if (current_command)
		print_usage(stderr);
	else
		fputs("'vfdctl --help' lists the commands.\n", stderr);
	exit(EXIT_USAGE);
}

static void print_help(void)
{
	if (!current_command) {
		print_commands();
		return;
	}
	print_usage(stdout);
	printf("%s.\n\n%s", current_command->summary, current_command->details);
}

int next_option(int argc, char **argv, const struct option *options)
{
	/* What follows a command, or the program that "run" starts, is that one's own. */
	bool stop_early = !current_command || current_command == &run_command;
	const char *letters = stop_early ? "+:d:h" : ":d:h";
	struct option all[MOST_OPTIONS] = {
		{ "display", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
	};
	int option;

	for (int i = 0; options && options[i].name; i++)
		all[2 + i] = options[i];

	while ((option = getopt_long(argc, argv, letters, all, NULL)) == 'd')
		chosen_display = optarg;

	switch (option) {
	case 'h':
		print_help();
		exit(EXIT_SUCCESS);
	case ':':
		fail_usage("%s needs a value", argv[optind - 1]);
	case '?':
		if (isdigit((unsigned char)optopt))
			fail_usage("put -- before an argument that starts with a minus sign");
		if (optopt && argv[optind - 1][1] != '-')
			fail_usage("unknown option -%c", optopt);
		fail_usage("unknown option %s", argv[optind - 1]);
	}
	return option;
}

void expect_arguments(int argc, char **argv, int least, int most)
{
	if (argc - optind < least)
		fail_usage("an argument is missing");
	if (argc - optind > most)
		fail_usage("unexpected argument '%s'", argv[optind + most]);
}

unsigned int parse_number(const char *what, const char *text, unsigned int min, unsigned int max)
{
	unsigned long value;
	char *end;

	errno = 0;
	value = strtoul(text, &end, 10);
	if (!isdigit((unsigned char)*text) || *end || errno || value < min || value > max)
		fail_usage("%s must be a whole number from %u to %u, not '%s'",
			   what, min, max, text);
	return value;
}
