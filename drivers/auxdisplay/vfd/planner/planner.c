// SPDX-License-Identifier: GPL-2.0
/* Puts a plan together: reset or refresh, then glyphs, modes, text and the cursor. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "planner.h"

/* A refresh comes in parts, so that on a slow line new text need not wait for all of it. */
#define VFD_REFRESH_GLYPHS_PER_PLAN	4
/* Below this code, the two font tables are the same. */
#define VFD_FIRST_TABLE_CODE		0x80

void vfd_planner_init(struct vfd_planner *planner, const struct vfd_model *model)
{
	memset(planner, 0, sizeof(*planner));
	planner->plan.model = model;
	planner->needs_reset = true;
}

void vfd_planner_start_refresh(struct vfd_planner *planner)
{
	planner->refreshing = true;
	planner->refresh_step = 0;
}

static void vfd_plan_reset(struct vfd_planner *planner, const struct vfd_frame *frame)
{
	planner->plan.model->commands->reset(&planner->plan, &frame->modes);
	planner->text = (struct vfd_text){ .position = VFD_UNKNOWN };
	vfd_text_fill(&planner->text, ' ');
	planner->glyphs_known = 0;
	planner->modes_known = false;
	planner->needs_reset = false;
	planner->refresh_step = 0;
}

/* Makes the cells with codes from @first to @last be written again. */
static void vfd_forget_codes(struct vfd_text *text, int first, int last)
{
	for (unsigned int i = 0; i < VFD_MAX_CELLS; i++)
		if (text->codes[i] >= first && text->codes[i] <= last)
			text->codes[i] = VFD_UNKNOWN;
}

static bool vfd_glyph_is_sent(const struct vfd_planner *planner, const struct vfd_frame *frame,
			      unsigned int cell)
{
	return planner->glyphs_known & BIT(cell) &&
	       !memcmp(&planner->glyphs[cell], &frame->glyph_cells[cell].glyph,
		       sizeof(struct vfd_glyph));
}

static void vfd_plan_glyph(struct vfd_planner *planner, const struct vfd_frame *frame,
			   unsigned int cell)
{
	const struct vfd_model *model = planner->plan.model;
	u8 code = model->glyph_codes[cell];

	/* No sheet promises that new dots reach the cells that show the code already. */
	if (!vfd_glyph_is_sent(planner, frame, cell))
		vfd_forget_codes(&planner->text, code, code);

	planner->glyphs[cell] = frame->glyph_cells[cell].glyph;
	planner->glyphs_known |= BIT(cell);
	planner->text.position = VFD_UNKNOWN;
	model->commands->define(&planner->plan, cell, &planner->glyphs[cell]);
}

static void vfd_plan_resync(struct vfd_planner *planner, const struct vfd_frame *frame)
{
	const struct vfd_modes *modes = planner->modes_known ? &planner->modes : &frame->modes;

	planner->plan.model->commands->resync(&planner->plan, modes);
	planner->text.position = VFD_UNKNOWN;
	planner->text.scroll_mode = false;
}

/*
 * Noise can make a module take a letter or a control code for a glyph. Only
 * newer glyphs push that out, so where they do, all cells are defined, used or
 * not; and twice, as the first round may push out one of ours instead.
 */
static void vfd_plan_refresh(struct vfd_planner *planner, const struct vfd_frame *frame)
{
	const struct vfd_model *model = planner->plan.model;
	bool evicts = model->flags & VFD_EVICTS_GLYPHS;
	unsigned int steps = model->glyph_cells * (evicts ? 2 : 1);
	unsigned int budget = VFD_REFRESH_GLYPHS_PER_PLAN;

	if (!planner->refresh_step)
		vfd_plan_resync(planner, frame);

	for (; planner->refresh_step < steps && budget; planner->refresh_step++) {
		unsigned int cell = planner->refresh_step % model->glyph_cells;

		if (evicts || frame->glyph_cells[cell].owner) {
			vfd_plan_glyph(planner, frame, cell);
			budget--;
		}
	}
	if (planner->refresh_step < steps)
		return;

	/* The first one may have come while DC1 was a glyph. */
	if (evicts)
		vfd_plan_resync(planner, frame);
	vfd_text_fill(&planner->text, VFD_UNKNOWN);
	planner->modes_known = false;
	planner->refreshing = false;
}

static void vfd_plan_modes(struct vfd_planner *planner, const struct vfd_modes *modes)
{
	const struct vfd_command_set *commands = planner->plan.model->commands;

	if (commands->set_modes)
		commands->set_modes(&planner->plan, planner->modes_known ? &planner->modes : NULL,
				    modes);
	/* A new table may apply only to what is written after it. */
	if (planner->modes.font != modes->font)
		vfd_forget_codes(&planner->text, VFD_FIRST_TABLE_CODE, U8_MAX);
	planner->modes = *modes;
	planner->modes_known = true;
}

/* Replaces planner->plan. If that fails to reach the module, set needs_reset. */
void vfd_plan_frame(struct vfd_planner *planner, const struct vfd_frame *frame)
{
	struct vfd_plan *plan = &planner->plan;
	bool lighting_up;

	plan->length = 0;
	if (planner->needs_reset || (planner->modes.all_dots && !frame->modes.all_dots))
		vfd_plan_reset(planner, frame);

	if (frame->modes.all_dots) {
		if (planner->refreshing) {
			vfd_plan_resync(planner, frame);
			planner->modes_known = false;
			planner->refreshing = false;
		}
		vfd_plan_modes(planner, &frame->modes);
		return;
	}

	if (planner->refreshing)
		vfd_plan_refresh(planner, frame);

	for (unsigned int cell = 0; cell < plan->model->glyph_cells; cell++)
		if (frame->glyph_cells[cell].owner && !vfd_glyph_is_sent(planner, frame, cell))
			vfd_plan_glyph(planner, frame, cell);

	/* Modes go first, but the text that darkness hid is not to be seen again. */
	lighting_up = planner->modes_known && planner->modes.dark &&
		      planner->modes.font == frame->modes.font;
	if (!lighting_up)
		vfd_plan_modes(planner, &frame->modes);
	vfd_plan_text(plan, &planner->text, frame->codes);
	if (frame->modes.cursor)
		vfd_plan_move(plan, &planner->text, frame->cursor_cell);
	if (lighting_up)
		vfd_plan_modes(planner, &frame->modes);
}
