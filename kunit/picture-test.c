// SPDX-License-Identifier: GPL-2.0
/* What time does to the picture: idle dimming, the flash, the marquee and the font test. */

#include "rig.h"

static void after(struct rig *rig, unsigned int ms)
{
	rig->now = ktime_add_ms(rig->now, ms);
	rig_plan(rig);
}

static s64 ms_to_next(const struct rig *rig)
{
	return rig->next == KTIME_MAX ? -1 : ktime_ms_delta(rig->next, rig->now);
}

static void a_still_picture_needs_no_timer(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m0420sd");

	vfd_screen_set_mode(&rig->screen, VFD_MODE_MARQUEE);
	rig_write(rig, "fits\e[L*");
	after(rig, 0);
	KUNIT_EXPECT_EQ(test, ms_to_next(rig), -1);
}

static void an_idle_display_dims_but_never_brightens(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m0420sd");

	rig->settings.idle_timeout_ms = 5000;
	rig->settings.idle_brightness = 50;
	rig->settings.last_activity = rig->now;
	after(rig, 4999);
	KUNIT_EXPECT_EQ(test, rig->picture.modes.level->percent, 100);
	KUNIT_EXPECT_EQ(test, ms_to_next(rig), 1);
	after(rig, 1);
	KUNIT_EXPECT_EQ(test, rig->picture.modes.level->percent, 50);
	KUNIT_EXPECT_EQ(test, ms_to_next(rig), -1);
	rig->settings.brightness = 25;
	after(rig, 1);
	KUNIT_EXPECT_EQ(test, rig->picture.modes.level->percent, 25);
}

static void a_flash_lights_the_glass_for_four_seconds(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m0420sd");

	rig_write(rig, "a\e[L-\e[L*");
	after(rig, 0);
	after(rig, 3999);
	KUNIT_EXPECT_EQ(test, rig->picture.cells[0], 'a');
	after(rig, 1);
	KUNIT_EXPECT_EQ(test, rig->picture.cells[0], ' ');
	rig_write(rig, "\e[L+");
	after(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->picture.cells[0], 'a');
}

static void the_marquee_keeps_its_beat_and_rests_in_the_dark(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m0116sd");

	vfd_screen_set_mode(&rig->screen, VFD_MODE_MARQUEE);
	rig_write(rig, "abcdefghijklmnopq");
	after(rig, 0);
	after(rig, 499);
	KUNIT_EXPECT_EQ(test, rig->picture.cells[0], 'a');
	after(rig, 11);
	KUNIT_EXPECT_EQ(test, rig->picture.cells[0], 'b');
	KUNIT_EXPECT_EQ(test, ms_to_next(rig), 490);
	after(rig, 9000);
	KUNIT_EXPECT_EQ(test, rig->picture.cells[0], 'c');
	KUNIT_EXPECT_EQ(test, ms_to_next(rig), 500);
	rig_write(rig, "\e[Ld");
	after(rig, 0);
	KUNIT_EXPECT_EQ(test, ms_to_next(rig), -1);
}

static void the_cursor_follows_its_cell_out_of_view(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m0216sd");

	rig_write(rig, "\e[LC\na\e[LL");
	after(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->picture.cursor_cell, 16);
	KUNIT_EXPECT_EQ(test, rig->picture.modes.cursor, VFD_CURSOR_STEADY);
	rig_write(rig, "\e[LL");
	after(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->picture.modes.cursor, 0);
	rig_write(rig, "\e[LR\e[LR\e[Ln");
	after(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->picture.modes.cursor, 0);
	KUNIT_EXPECT_EQ(test, rig->picture.cells[16], ' ');
}

static void the_font_test_pages_through_the_rom(struct kunit *test)
{
	struct rig *rig = rig_new(test, "m0420sd");

	rig->settings.self_test = VFD_TEST_FONT;
	rig->settings.test_start = rig->now;
	after(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->frame.codes[79], 0x20 + 79);
	after(rig, 4000);
	KUNIT_EXPECT_EQ(test, rig->frame.codes[63], 0xff);
	KUNIT_EXPECT_EQ(test, rig->frame.codes[64], ' ');
	after(rig, 2000);
	KUNIT_EXPECT_EQ(test, rig->frame.codes[1], '!');
	KUNIT_EXPECT_EQ(test, ms_to_next(rig), 2000);
}

static struct kunit_case picture_cases[] = {
	KUNIT_CASE(a_still_picture_needs_no_timer),
	KUNIT_CASE(an_idle_display_dims_but_never_brightens),
	KUNIT_CASE(a_flash_lights_the_glass_for_four_seconds),
	KUNIT_CASE(the_marquee_keeps_its_beat_and_rests_in_the_dark),
	KUNIT_CASE(the_cursor_follows_its_cell_out_of_view),
	KUNIT_CASE(the_font_test_pages_through_the_rom),
	{ }
};

static struct kunit_suite picture_suite = {
	.name = "vfd-picture",
	.test_cases = picture_cases,
};

kunit_test_suite(picture_suite);
