// SPDX-License-Identifier: GPL-2.0
/* The cheapest way from one text to another: rewrite, jump, clear or scroll. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "planner.h"

/* A text that lights at most one cell in this many is too sparse to flicker. */
#define VFD_SPARSE_RATIO	4

/* What is done before the differing cells are written; a number scrolls that many rows. */
#define VFD_START_CLEAR		(-1)
#define VFD_START_AS_IS		0

void vfd_text_fill(struct vfd_text *text, s16 code)
{
	memset16((u16 *)text->codes, code, VFD_MAX_CELLS);
}

void vfd_plan_move(struct vfd_plan *plan, struct vfd_text *text, int cell)
{
	if (text->position != cell)
		plan->model->commands->move(plan, text->position, cell);
	text->position = cell;
}

static void vfd_print(struct vfd_plan *plan, struct vfd_text *text, u8 code)
{
	const struct vfd_model *model = plan->model;
	bool row_end = (text->position + 1) % model->columns == 0;
	bool last = text->position + 1 == vfd_model_cells(model);
	bool may_clear = text->clear_pending ||
			 (!text->position && model->flags & VFD_FIRST_CELL_CLEARS);

	if (last && text->scroll_mode) {
		vfd_emit(plan, VFD_DC1_NORMAL);
		text->scroll_mode = false;
	}
	vfd_emit(plan, code | model->commands->data_flags | (may_clear ? VFD_WORD_SLOW : 0));
	text->codes[text->position++] = code;
	text->clear_pending = last && model->flags & VFD_LAST_CELL_CLEARS;

	if (text->clear_pending || (row_end && !(model->flags & VFD_ROWS_WRAP)))
		text->position = VFD_UNKNOWN;
	else if (last)
		text->position = 0;
}

/* Gets the write position to @cell, by writing what is there if a jump is dearer. */
static void vfd_reach(struct vfd_plan *plan, struct vfd_text *text, int cell)
{
	const struct vfd_model *model = plan->model;
	unsigned int start = plan->length;
	int from = text->position;

	if (from == cell)
		return;

	vfd_plan_move(plan, text, cell);
	if (from == VFD_UNKNOWN || from > cell || cell - from >= plan->length - start)
		return;
	if (!(model->flags & VFD_ROWS_WRAP) && from / model->columns != cell / model->columns)
		return;
	if (!from && model->flags & VFD_FIRST_CELL_CLEARS)
		return;

	plan->length = start;
	text->position = from;
	while (text->position < cell)
		vfd_print(plan, text, text->codes[text->position]);
}

static unsigned int vfd_first_difference(const struct vfd_text *text, const u8 *codes,
					 unsigned int cells)
{
	unsigned int cell = 0;

	while (cell < cells && text->codes[cell] == codes[cell])
		cell++;
	return cell;
}

/*
 * The sheets leave open whether a jump calls off the clear that follows the last
 * cell. Writing all that is lit, from the first cell on, is right either way, and
 * does not show on a module that does not clear.
 */
static void vfd_allow_for_clear(struct vfd_text *text)
{
	for (unsigned int cell = 0; cell < VFD_MAX_CELLS; cell++)
		if (!cell || text->codes[cell] != ' ')
			text->codes[cell] = VFD_UNKNOWN;
}

static void vfd_write_differences(struct vfd_plan *plan, struct vfd_text *text, const u8 *codes)
{
	unsigned int cells = vfd_model_cells(plan->model);
	unsigned int cell = vfd_first_difference(text, codes, cells);

	if (cell == cells)
		return;
	if (text->clear_pending || (!cell && plan->model->flags & VFD_FIRST_CELL_CLEARS)) {
		vfd_allow_for_clear(text);
		cell = 0;
	}

	for (; cell < cells; cell++) {
		if (text->codes[cell] == codes[cell])
			continue;
		vfd_reach(plan, text, cell);
		vfd_print(plan, text, codes[cell]);
	}
}

static void vfd_scroll(struct vfd_plan *plan, struct vfd_text *text, unsigned int rows)
{
	unsigned int cells = vfd_model_cells(plan->model);
	unsigned int columns = plan->model->columns;
	unsigned int kept = cells - rows * columns;

	if (!text->scroll_mode)
		vfd_emit(plan, VFD_DC2_SCROLL);
	text->scroll_mode = true;

	/* A line feed leaves the write position where it is in the last row. */
	if (text->position < (int)(cells - columns))
		vfd_plan_move(plan, text, cells - columns);
	vfd_emit_repeated(plan, VFD_LF | VFD_WORD_SLOW, rows);

	memmove(text->codes, text->codes + cells - kept, kept * sizeof(*text->codes));
	memset16((u16 *)text->codes + kept, ' ', cells - kept);
}

static void vfd_plan_from(struct vfd_plan *plan, struct vfd_text *text, const u8 *codes, int start)
{
	if (start == VFD_START_CLEAR) {
		text->position = plan->model->commands->clear(plan, text->position);
		vfd_text_fill(text, ' ');
	} else if (start != VFD_START_AS_IS) {
		vfd_scroll(plan, text, start);
	}
	vfd_write_differences(plan, text, codes);
}

/* In words, with a slow one counting for two. Leaves the plan and the text as they are. */
static unsigned int vfd_cost(struct vfd_plan *plan, const struct vfd_text *text, const u8 *codes,
			     int start)
{
	unsigned int length = plan->length;
	struct vfd_text trial = *text;
	unsigned int cost = 0;

	vfd_plan_from(plan, &trial, codes, start);
	while (plan->length > length)
		cost += plan->words[--plan->length] & VFD_WORD_SLOW ? 2 : 1;
	return cost;
}

/* A clear must not put out a character that stays, nor come before a full screen. */
static bool vfd_may_clear(const struct vfd_model *model, const struct vfd_text *text,
			  const u8 *codes)
{
	unsigned int cells = vfd_model_cells(model);
	unsigned int lit = 0;

	if (!model->commands->clear)
		return false;

	for (unsigned int cell = 0; cell < cells; cell++) {
		if (codes[cell] == ' ')
			continue;
		if (text->codes[cell] == codes[cell] || text->codes[cell] == VFD_UNKNOWN)
			return false;
		lit++;
	}
	return lit * VFD_SPARSE_RATIO <= cells;
}

/* A scroll must bring some character to its place, or it is a clear by another name. */
static bool vfd_may_scroll(const struct vfd_model *model, const struct vfd_text *text,
			   const u8 *codes, unsigned int rows)
{
	unsigned int distance = rows * model->columns;

	if (!(model->flags & VFD_SCROLLS) || text->clear_pending)
		return false;

	for (unsigned int cell = 0; cell + distance < vfd_model_cells(model); cell++)
		if (codes[cell] != ' ' && codes[cell] == text->codes[cell + distance])
			return true;
	return false;
}

void vfd_plan_text(struct vfd_plan *plan, struct vfd_text *text, const u8 *codes)
{
	const struct vfd_model *model = plan->model;
	int best = VFD_START_AS_IS;

	for (int start = VFD_START_CLEAR; start < model->rows; start++) {
		if (start == VFD_START_AS_IS)
			continue;
		if (start == VFD_START_CLEAR ? !vfd_may_clear(model, text, codes) :
					       !vfd_may_scroll(model, text, codes, start))
			continue;
		if (vfd_cost(plan, text, codes, start) < vfd_cost(plan, text, codes, best))
			best = start;
	}
	vfd_plan_from(plan, text, codes, best);
}
