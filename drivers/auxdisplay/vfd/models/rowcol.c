// SPDX-License-Identifier: GPL-2.0
/* The command set of the RS 206-9067, which is addressed by row and column. */

#include "commands.h"

#define ROWCOL_CLEAR		0x0c
#define ROWCOL_MOVE_ARGUMENTS	2

static void rowcol_resync(struct vfd_plan *plan, const struct vfd_modes *modes)
{
	/* The first ones may only end a move that is under way. */
	vfd_emit_repeated(plan, VFD_DC1_NORMAL, ROWCOL_MOVE_ARGUMENTS + 1);
}

/* The sheet does not say where this leaves the write position. */
static int rowcol_clear(struct vfd_plan *plan, int position)
{
	vfd_emit(plan, ROWCOL_CLEAR | VFD_WORD_SLOW);
	return VFD_UNKNOWN;
}

static void rowcol_reset(struct vfd_plan *plan, const struct vfd_modes *modes)
{
	rowcol_resync(plan, modes);
	rowcol_clear(plan, VFD_UNKNOWN);
}

static void rowcol_move(struct vfd_plan *plan, int from, int to)
{
	vfd_emit(plan, VFD_ESC);
	vfd_emit(plan, to / plan->model->columns);
	vfd_emit(plan, to % plan->model->columns);
}

/* Its commands for dimming and the cursor, if it has any, are not documented. */
const struct vfd_command_set vfd_rowcol_commands = {
	.reset = rowcol_reset,
	.resync = rowcol_resync,
	.move = rowcol_move,
	.clear = rowcol_clear,
};
