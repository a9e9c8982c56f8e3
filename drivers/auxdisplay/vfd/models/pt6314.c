// SPDX-License-Identifier: GPL-2.0
/* The PT6314's instructions: an HD44780's, with a brightness in Function Set. */

#include "../terminal/screen.h"
#include "commands.h"

#define PT6314_CLEAR		0x01
#define PT6314_HOME		0x02
#define PT6314_ENTRY_RIGHTWARD	0x06
#define PT6314_DISPLAY		0x08
#define PT6314_DISPLAY_ON	BIT(2)
#define PT6314_DISPLAY_CURSOR	BIT(1)
#define PT6314_DISPLAY_BLINK	BIT(0)
#define PT6314_FUNCTION		0x20
#define PT6314_FUNCTION_8BIT	BIT(4)
#define PT6314_FUNCTION_2LINES	BIT(3)
#define PT6314_GLYPH_ADDRESS	0x40
#define PT6314_TEXT_ADDRESS	0x80
#define PT6314_SECOND_LINE	0x40
#define PT6314_TEXT_SIZE	80

/* The halves of a byte that a module takes for Function Set in 8-bit mode. */
#define PT6314_NIBBLE_8BIT	0x3
#define PT6314_NIBBLE_4BIT	0x2

static bool pt6314_is_four_bit(const struct vfd_plan *plan)
{
	return plan->model->flags & VFD_WIRED_FOUR_BIT;
}

static u16 pt6314_function(const struct vfd_plan *plan, const struct vfd_level *level)
{
	return PT6314_FUNCTION | level->code |
	       (pt6314_is_four_bit(plan) ? 0 : PT6314_FUNCTION_8BIT) |
	       (plan->model->rows > 1 ? PT6314_FUNCTION_2LINES : 0);
}

/*
 * Sets the bus width, whatever the module's is and even if it holds half a byte:
 * the first of three Function Sets may only complete that byte, and the other
 * two then make one.
 */
static void pt6314_set_width(struct vfd_plan *plan, const struct vfd_level *level)
{
	u16 function = pt6314_function(plan, level) | VFD_WORD_BLIND;

	if (pt6314_is_four_bit(plan)) {
		vfd_emit(plan, PT6314_NIBBLE_8BIT << 4 | PT6314_NIBBLE_8BIT | VFD_WORD_BLIND);
		vfd_emit(plan, PT6314_NIBBLE_8BIT << 4 | PT6314_NIBBLE_4BIT | VFD_WORD_BLIND);
	} else {
		vfd_emit_repeated(plan, function, 3);
	}
	vfd_emit(plan, function);
}

static void pt6314_reset(struct vfd_plan *plan, const struct vfd_modes *modes)
{
	pt6314_set_width(plan, modes->level);
	vfd_emit(plan, PT6314_CLEAR | VFD_WORD_RESET);
	vfd_emit(plan, PT6314_ENTRY_RIGHTWARD);
}

static void pt6314_resync(struct vfd_plan *plan, const struct vfd_modes *modes)
{
	u16 function = pt6314_function(plan, modes->level) | VFD_WORD_BLIND;

	if (pt6314_is_four_bit(plan)) {
		/*
		 * The usual way back into step dims a healthy module for a moment.
		 * That takes these for two addresses; one that is half a byte out,
		 * or in 8-bit mode, finds the two Function Sets in their low halves.
		 */
		vfd_emit(plan, function);
		vfd_emit(plan, PT6314_TEXT_ADDRESS | PT6314_NIBBLE_8BIT | VFD_WORD_BLIND);
		vfd_emit(plan, PT6314_TEXT_ADDRESS | PT6314_NIBBLE_4BIT | VFD_WORD_BLIND);
		vfd_emit(plan, function);
	} else {
		pt6314_set_width(plan, modes->level);
	}
	vfd_emit(plan, PT6314_ENTRY_RIGHTWARD);
	/* Undoes any display shift. */
	vfd_emit(plan, PT6314_HOME | VFD_WORD_SLOW);
}

static u16 pt6314_display(const struct vfd_modes *modes)
{
	return PT6314_DISPLAY | (modes->dark ? 0 : PT6314_DISPLAY_ON) |
	       (modes->cursor & VFD_CURSOR_STEADY ? PT6314_DISPLAY_CURSOR : 0) |
	       (modes->cursor & VFD_CURSOR_BLINK ? PT6314_DISPLAY_BLINK : 0);
}

static void pt6314_set_modes(struct vfd_plan *plan, const struct vfd_modes *old,
			     const struct vfd_modes *new)
{
	if (!old || old->level != new->level)
		vfd_emit(plan, pt6314_function(plan, new->level));
	if (!old || pt6314_display(old) != pt6314_display(new))
		vfd_emit(plan, pt6314_display(new));
}

/* There are two lines; the third and fourth rows are the rest of the first two. */
static void pt6314_move(struct vfd_plan *plan, int from, int to)
{
	unsigned int columns = plan->model->columns;
	unsigned int row = to / columns;

	vfd_emit(plan, PT6314_TEXT_ADDRESS | (row % 2 ? PT6314_SECOND_LINE : 0) |
		       (row / 2 * columns + to % columns));
}

static void pt6314_define(struct vfd_plan *plan, unsigned int cell, const struct vfd_glyph *glyph)
{
	vfd_emit(plan, PT6314_GLYPH_ADDRESS | cell * VFD_GLYPH_ROWS);
	for (unsigned int row = 0; row < VFD_GLYPH_ROWS; row++)
		vfd_emit(plan, glyph->rows[row] | VFD_WORD_RS);
}

/*
 * A dead line spoils addresses too, so none follows: all of the text memory is
 * filled, and twice, as the module may be taking each byte for half of one.
 */
static void pt6314_fill(struct vfd_plan *plan, u8 byte)
{
	pt6314_set_width(plan, plan->model->levels);
	vfd_emit(plan, PT6314_DISPLAY | VFD_WORD_BLIND);
	vfd_emit(plan, PT6314_TEXT_ADDRESS | VFD_WORD_BLIND);
	vfd_emit_repeated(plan, byte | VFD_WORD_RS | VFD_WORD_BLIND, 2 * PT6314_TEXT_SIZE);
}

/* There is no clear: writing blanks is quicker than the pause that one is given. */
const struct vfd_command_set vfd_pt6314_commands = {
	.reset = pt6314_reset,
	.resync = pt6314_resync,
	.set_modes = pt6314_set_modes,
	.move = pt6314_move,
	.define = pt6314_define,
	.fill = pt6314_fill,
	.data_flags = VFD_WORD_RS,
};
