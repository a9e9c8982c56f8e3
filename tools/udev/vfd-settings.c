// SPDX-License-Identifier: GPL-2.0
/* Run by udev: writes the lines of vfd.conf to a new display's sysfs files. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <syslog.h>
#include <unistd.h>

#define UTF8_BOM "\xef\xbb\xbf"
#define UTF8_NO_BREAK_SPACE "\xc2\xa0"

struct reader {
	const char *path;
	unsigned int line;
	const char *display;	/* its name: vfd0 */
	int attributes;		/* its folder in sysfs */
	bool selected;		/* the current section is for this display */
	bool failed;
};

static void complain(struct reader *reader, const char *format, ...)
{
	char message[256];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	syslog(LOG_ERR, "%s:%u: %s", reader->path, reader->line, message);
	reader->failed = true;
}

static char *trim(char *text)
{
	size_t length = strlen(text);

	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	return text + strspn(text, " \t");
}

static char *unquote(char *text)
{
	size_t length = strlen(text);

	if (length < 2 || !strchr("\"'", text[0]) || text[length - 1] != text[0])
		return text;
	text[length - 1] = '\0';
	return text + 1;
}

/* A "#" inside a word is kept, since a label may have one. */
static void strip_comment(char *line)
{
	for (char *mark = line; (mark = strchr(mark, '#')); mark++) {
		if (mark == line || isspace((unsigned char)mark[-1])) {
			*mark = '\0';
			return;
		}
	}
}

static void read_attribute(const struct reader *reader, const char *name, char *value, size_t size)
{
	int file = openat(reader->attributes, name, O_RDONLY);
	ssize_t length = file < 0 ? 0 : read(file, value, size - 1);

	value[length > 0 ? length : 0] = '\0';
	value[strcspn(value, "\n")] = '\0';
	if (file >= 0)
		close(file);
}

static bool names_display(const struct reader *reader, const char *section)
{
	char label[256], model[256];
	const char *comma;

	read_attribute(reader, "label", label, sizeof(label));
	read_attribute(reader, "model", model, sizeof(model));
	comma = strchr(model, ',');

	return !strcasecmp(section, reader->display) || !strcasecmp(section, label) ||
	       !strcasecmp(section, model) || (comma && !strcasecmp(section, comma + 1));
}

static void begin_section(struct reader *reader, char *line)
{
	char *last = line + strlen(line) - 1;
	bool closed = *last == ']';

	*last = '\0';
	line = closed ? trim(line + 1) : "";
	reader->selected = *line && names_display(reader, line);
	if (!*line)
		complain(reader, "expected [LABEL], [MODEL] or [vfdN]; section skipped");
}

static void apply(struct reader *reader, char *name, const char *value)
{
	int file;

	for (char *letter = name; *letter; letter++)
		*letter = tolower((unsigned char)*letter);

	/* Writing uevent would run this program again, without end. */
	if (strchr(name, '/') || !strcmp(name, "uevent")) {
		complain(reader, "\"%s\" is not a setting", name);
		return;
	}

	file = openat(reader->attributes, name, O_WRONLY | O_APPEND);
	if (file < 0) {
		complain(reader, "%s has no setting \"%s\": %s", reader->display, name,
			 strerror(errno));
		return;
	}
	if (dprintf(file, "%s\n", value) < 0)
		complain(reader, "%s refuses %s = %s: %s", reader->display, name, value,
			 strerror(errno));
	close(file);
}

static void take_line(struct reader *reader, char *line)
{
	char *equals;

	if (!strncmp(line, UTF8_BOM, strlen(UTF8_BOM)))
		line += strlen(UTF8_BOM);
	/* Text pasted from a web page has these, and they look like spaces. */
	for (char *space; (space = strstr(line, UTF8_NO_BREAK_SPACE));)
		memset(space, ' ', strlen(UTF8_NO_BREAK_SPACE));
	strip_comment(line);
	line = trim(line);
	equals = strchr(line, '=');

	if (*line == '[') {
		begin_section(reader, line);
	} else if (equals && equals != line) {
		*equals = '\0';
		if (reader->selected)
			apply(reader, trim(line), unquote(trim(equals + 1)));
	} else if (*line) {
		complain(reader, "expected NAME = VALUE");
	}
}

static void take_file(struct reader *reader, FILE *file)
{
	char *line = NULL;
	ssize_t length;
	size_t size;

	while ((length = getline(&line, &size, file)) > 0) {
		reader->line++;
		if (memchr(line, '\0', length) || strcspn(line, "\r") + 3 < (size_t)length) {
			complain(reader, "save the file as UTF-8 with LF or CR LF line ends");
			break;
		}
		take_line(reader, line);
	}
	if (ferror(file))
		complain(reader, "%s", strerror(errno));
	free(line);
}

int main(int argc, char **argv)
{
	struct reader reader = { .selected = true };
	FILE *file;

	if (argc != 3) {
		fputs("usage: vfd-settings FILE /sys/class/vfd/vfdN\n", stderr);
		return 2;
	}

	/* udev discards what its programs print. */
	openlog("vfd-settings", LOG_PERROR, LOG_DAEMON);

	reader.attributes = open(argv[2], O_RDONLY | O_DIRECTORY);
	if (reader.attributes < 0) {
		syslog(LOG_ERR, "%s: %m", argv[2]);
		return EXIT_FAILURE;
	}
	reader.display = basename(argv[2]);
	reader.path = argv[1];

	file = fopen(reader.path, "r");
	if (!file && errno == ENOENT)
		return EXIT_SUCCESS;
	if (!file) {
		syslog(LOG_ERR, "%s: %m", reader.path);
		return EXIT_FAILURE;
	}
	take_file(&reader, file);
	fclose(file);

	return reader.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
