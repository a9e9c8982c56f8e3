/* SPDX-License-Identifier: GPL-2.0 */
/* The planner: the words that take a module from what it shows to a frame. */
#ifndef _VFD_PLANNER_H
#define _VFD_PLANNER_H

#include "mapper.h"

/**
 * struct vfd_text - the text on a module, once all plans so far have reached it
 * @codes: the code in each cell, or VFD_UNKNOWN
 * @position: the cell that the next character goes to, or VFD_UNKNOWN
 * @scroll_mode: the module is in DC2
 * @clear_pending: the next character may clear the glass
 */
struct vfd_text {
	s16 codes[VFD_MAX_CELLS];
	int position;
	bool scroll_mode;
	bool clear_pending;
};

/**
 * struct vfd_planner - what the driver knows of a module
 * @plan: the latest plan
 * @text: its text
 * @modes: its modes, if @modes_known
 * @glyphs: its glyph cells
 * @glyphs_known: a bit for each of @glyphs that is true
 * @modes_known: @modes is true
 * @needs_reset: none of this is true, so the next plan starts with a reset
 * @refreshing: a refresh is under way, and needs more plans
 * @refresh_step: how many glyph cells it has gone through
 */
struct vfd_planner {
	struct vfd_plan plan;
	struct vfd_text text;
	struct vfd_modes modes;
	struct vfd_glyph glyphs[VFD_MAX_GLYPH_CELLS];
	u32 glyphs_known;
	bool modes_known;
	bool needs_reset;
	bool refreshing;
	unsigned int refresh_step;
};

void vfd_planner_init(struct vfd_planner *planner, const struct vfd_model *model);
void vfd_planner_start_refresh(struct vfd_planner *planner);
void vfd_plan_frame(struct vfd_planner *planner, const struct vfd_frame *frame);

/* text.c */
void vfd_text_fill(struct vfd_text *text, s16 code);
void vfd_plan_text(struct vfd_plan *plan, struct vfd_text *text, const u8 *codes);
void vfd_plan_move(struct vfd_plan *plan, struct vfd_text *text, int cell);

#endif /* _VFD_PLANNER_H */
