// SPDX-License-Identifier: GPL-2.0
/* The ESC command set: Noritake's CU-T, and its relatives by Samsung, Newhaven and Futaba. */

#include "../terminal/screen.h"
#include "commands.h"

#define ESC_HOME		0x0c
#define ESC_CLEAR		0x0e
#define ESC_CURSOR_UNDERLINE	0x14
#define ESC_CURSOR_BLINK	0x15
#define ESC_CURSOR_OFF		0x16	/* the one code that is "off" on all of them */
#define ESC_FONT_EUROPEAN	0x18
#define ESC_FONT_KATAKANA	0x19
#define ESC_GLYPH_UNDERLINE	BIT_ULL(35)

static void esc_command(struct vfd_plan *plan, char command, u8 argument)
{
	vfd_emit(plan, VFD_ESC);
	vfd_emit(plan, command);
	vfd_emit(plan, argument);
}

/*
 * Feeds the longest command all that it may still be waiting for. The filler
 * shows nothing, and no other operation needs it, in case it becomes a glyph.
 */
static void esc_finish_command(struct vfd_plan *plan)
{
	vfd_emit_repeated(plan, ESC_HOME, 1 + VFD_PACKED_GLYPH_BYTES);
}

static void esc_reset(struct vfd_plan *plan, const struct vfd_modes *modes)
{
	esc_finish_command(plan);
	vfd_emit(plan, VFD_ESC);
	vfd_emit(plan, 'I' | VFD_WORD_RESET);
}

static void esc_resync(struct vfd_plan *plan, const struct vfd_modes *modes)
{
	esc_finish_command(plan);
	vfd_emit(plan, VFD_DC1_NORMAL);
}

static u8 esc_cursor_code(unsigned int cursor)
{
	if (cursor & VFD_CURSOR_BLINK)
		return ESC_CURSOR_BLINK;
	return cursor ? ESC_CURSOR_UNDERLINE : ESC_CURSOR_OFF;
}

static void esc_set_modes(struct vfd_plan *plan, const struct vfd_modes *old,
			  const struct vfd_modes *new)
{
	if (!old || old->cursor != new->cursor)
		vfd_emit(plan, esc_cursor_code(new->cursor));
	if (!old || old->font != new->font)
		vfd_emit(plan, new->font == VFD_FONT_KATAKANA ? ESC_FONT_KATAKANA :
								ESC_FONT_EUROPEAN);
	if (!old || old->level != new->level)
		esc_command(plan, 'L', new->level->code);
	/* 256 steps are sent as 0. */
	if (!old || old->blink_steps != new->blink_steps)
		esc_command(plan, 'T', new->blink_steps % VFD_MAX_BLINK_STEPS);
}

static void esc_move(struct vfd_plan *plan, int from, int to)
{
	esc_command(plan, 'H', to);
}

static int esc_clear(struct vfd_plan *plan, int position)
{
	vfd_emit(plan, ESC_CLEAR | VFD_WORD_SLOW);
	return position;
}

static void esc_define(struct vfd_plan *plan, unsigned int cell, const struct vfd_glyph *glyph)
{
	u64 dots = vfd_glyph_pack(glyph);

	if (plan->model->flags & VFD_HAS_UNDERLINE && glyph->rows[VFD_GLYPH_ROWS - 1])
		dots |= ESC_GLYPH_UNDERLINE;
	esc_command(plan, 'C', plan->model->glyph_codes[cell]);
	for (unsigned int i = 0; i < VFD_PACKED_GLYPH_BYTES; i++, dots >>= 8)
		vfd_emit(plan, (u8)dots);
}

const struct vfd_command_set vfd_esc_commands = {
	.reset = esc_reset,
	.resync = esc_resync,
	.set_modes = esc_set_modes,
	.move = esc_move,
	.clear = esc_clear,
	.define = esc_define,
};
