// SPDX-License-Identifier: GPL-2.0
/* Sends words one by one, and gives the module its time after each. */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "link.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* How far the driver runs ahead of a UART: enough to bridge a late wake-up. */
#define VFD_LINE_LEAD_NS	(10 * NSEC_PER_MSEC)
/* A UART may start a byte up to one of its ten or eleven bits late. */
#define VFD_LINE_LATE_DIVISOR	10

/* Without slack: the next byte waits for this, a hundred times a screen. */
void vfd_sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

void vfd_sleep_ns(u64 ns)
{
	vfd_sleep_until(ktime_add_ns(ktime_get(), ns));
}

/* A UART's own wait polls once a jiffy, so it is asked only when it should be done. */
static int vfd_link_drain(struct vfd_link *link)
{
	struct vfd_bus *bus = link->bus;
	int error;

	if (!link->line_idle)
		return 0;

	vfd_sleep_until(link->line_idle + bus->frame_ns / VFD_LINE_LATE_DIVISOR);
	error = bus->ops->drain(bus);
	link->line_idle = 0;
	return error;
}

/* Counts a byte into the UART's queue, and keeps that queue short. */
static void vfd_link_follow_line(struct vfd_link *link)
{
	u32 frame_ns = link->bus->frame_ns;
	ktime_t now = ktime_get();

	link->line_idle = max(link->line_idle, now) + frame_ns;
	if (link->line_idle - now > 2 * (VFD_LINE_LEAD_NS + frame_ns))
		vfd_sleep_until(link->line_idle - VFD_LINE_LEAD_NS - frame_ns);
}

/* The time that @word needs if BUSY does not tell. */
static u32 vfd_link_pause_us(const struct vfd_link *link, u16 word)
{
	const struct vfd_bus *bus = link->bus;
	const struct vfd_timing *timing = bus->model->timing;

	if (word & VFD_WORD_RESET)
		return max_t(u32, timing->reset_us, bus->byte_delay_us);
	if (word & VFD_WORD_SLOW)
		return max_t(u32, timing->slow_us, bus->byte_delay_us);
	if (bus->byte_delay_us)
		return bus->byte_delay_us;
	if (bus->frame_ns &&
	    (bus->model->uart->keeps_up || bus->frame_ns >= timing->byte_us * NSEC_PER_USEC))
		return 0;
	return timing->byte_us;
}

static int vfd_link_pause(struct vfd_link *link, u16 word)
{
	u64 ns = (u64)vfd_link_pause_us(link, word) * NSEC_PER_USEC;
	int error;

	if (!ns)
		return 0;

	error = vfd_link_drain(link);
	if (error)
		return error;

	ns += link->bus->model->timing->recovery_ns;
	trace_vfd_wait(link->number, false, ns, 0);
	vfd_sleep_ns(ns);
	return 0;
}

static int vfd_link_handshake(struct vfd_link *link, bool ordinary_byte)
{
	const struct vfd_timing *timing = link->bus->model->timing;
	int error;

	vfd_delay_ns(timing->busy_delay_ns);
	error = vfd_busy_wait(link, ordinary_byte);
	vfd_delay_ns(timing->recovery_ns);
	return error;
}

static int vfd_link_await(struct vfd_link *link, u16 word)
{
	const struct vfd_bus *bus = link->bus;
	int error;

	if (bus->frame_ns)
		vfd_link_follow_line(link);
	if (!vfd_busy_is_wired(link) || word & VFD_WORD_BLIND)
		return vfd_link_pause(link, word);

	if (bus->frame_ns && bus->model->uart->keeps_up)
		error = vfd_link_pause(link, word);
	else
		error = vfd_link_drain(link);
	return error ?: vfd_link_handshake(link, !(word & (VFD_WORD_SLOW | VFD_WORD_RESET)));
}

/* Returns once the module has all of @plan. -ETIMEDOUT means BUSY, and only that. */
int vfd_link_send(struct vfd_link *link, const struct vfd_plan *plan)
{
	struct vfd_bus *bus = link->bus;
	int error = 0;

	if (plan->length && vfd_busy_is_wired(link) && !(plan->words[0] & VFD_WORD_BLIND))
		error = vfd_link_handshake(link, false);

	for (unsigned int i = 0; i < plan->length && !error; i++) {
		u16 word = plan->words[i];

		if (READ_ONCE(link->cancelled))
			return -ENODEV;

		trace_vfd_byte(link->number, word & VFD_WORD_BYTE, word & VFD_WORD_RS);
		if (bus->ops->write(bus, word & VFD_WORD_BYTE, word & VFD_WORD_RS))
			return -EIO;
		link->bytes++;
		error = vfd_link_await(link, word);
		cond_resched();
	}
	return error ?: vfd_link_drain(link);
}
