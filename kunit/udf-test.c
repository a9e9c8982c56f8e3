// SPDX-License-Identifier: GPL-2.0
/* The text of the udf attribute. */

#include "../drivers/auxdisplay/vfd/terminal/udf.h"
#include "rig.h"

static const char *parse_and_list(struct rig *rig, const char *text)
{
	struct vfd_udf_error error;
	size_t length;

	KUNIT_EXPECT_EQ(rig->test, vfd_udf_parse(rig->screen.slots, text, strlen(text), &error), 0);
	length = vfd_udf_format(rig->screen.slots, rig->text, sizeof(rig->text));
	rig->text[length] = '\0';
	return rig->text;
}

static void glyphs_are_listed_as_they_are_written(struct kunit *test)
{
	static const char glyphs[] = "0 0f 10 10 0e 01 01 1e\n31 00 01 02 03 04 05 06 00\n";

	KUNIT_EXPECT_STREQ(test, parse_and_list(rig_new(test, "m0420sd"), glyphs), glyphs);
}

static void editors_habits_do_not_matter(struct kunit *test)
{
	KUNIT_EXPECT_STREQ(test,
			   parse_and_list(rig_new(test, "m0420sd"),
					  BOM "# two\r\n\r\n 010\t0x1F 1 2 3 4 5 A # ten\r"
					  "08 1 1 1 1 1 1 1"),
			   "8 01 01 01 01 01 01 01\n10 1f 01 02 03 04 05 0a\n");
}

static void a_bad_line_is_named_and_changes_nothing(struct kunit *test)
{
	static const struct {
		const char *line;
		const char *reason;
	} faults[] = {
		{ "32 0 0 0 0 0 0 0", "slot" },
		{ "1f 0 0 0 0 0 0 0", "slot" },
		{ "-1 0 0 0 0 0 0 0", "slot" },
		{ "4294967297 0 0 0 0 0 0 0", "slot" },
		{ "1 0 0 0 20 0 0 0", "00 to 1f" },
		{ "1 0 0 0 0x 0 0 0", "00 to 1f" },
		{ "1 0,0,0,0,0,0,0", "00 to 1f" },
		{ "1 0 0 0 0 0 0", "7 or 8" },
		{ "1 0 0 0 0 0 0 0 0 0", "7 or 8" },
	};
	struct rig *rig = rig_new(test, "m0420sd");
	struct vfd_udf_error error;
	char text[80];

	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		int size = snprintf(text, sizeof(text), "0 1 1 1 1 1 1 1\r\n\n%s", faults[i].line);

		KUNIT_ASSERT_EQ_MSG(test, vfd_udf_parse(rig->screen.slots, text, size, &error),
				    -EINVAL, "%s", faults[i].line);
		KUNIT_EXPECT_EQ(test, error.line, 3);
		KUNIT_EXPECT_NOT_NULL(test, strstr(error.reason, faults[i].reason));
		KUNIT_EXPECT_EQ(test, rig->screen.slots[0].height, 0);
	}

	KUNIT_ASSERT_EQ(test, vfd_udf_parse(rig->screen.slots, "\377\3761\0 \0", 6, &error),
			-EINVAL);
	KUNIT_EXPECT_NOT_NULL(test, strstr(error.reason, "UTF-16"));
}

static struct kunit_case udf_cases[] = {
	KUNIT_CASE(glyphs_are_listed_as_they_are_written),
	KUNIT_CASE(editors_habits_do_not_matter),
	KUNIT_CASE(a_bad_line_is_named_and_changes_nothing),
	{ }
};

static struct kunit_suite udf_suite = {
	.name = "vfd-udf",
	.test_cases = udf_cases,
};

kunit_test_suite(udf_suite);
