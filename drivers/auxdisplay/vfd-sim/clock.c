// SPDX-License-Identifier: GPL-2.0
/*
 * A clock that only ndelay() and udelay() of a variable advance. Emulated code
 * is so slow that it meets every setup and hold time by accident; against this
 * clock it takes no time at all, as on an infinitely fast processor.
 */
#include <linux/atomic.h>
#include <linux/kprobes.h>
#include <linux/mutex.h>
#include <linux/ptrace.h>

#include "device.h"

static atomic64_t elapsed_ns = ATOMIC64_INIT(NSEC_PER_SEC);
static DEFINE_MUTEX(users_lock);
static unsigned int users;
static struct kprobe ndelay_probe, udelay_probe;
static struct kprobe *probes[] = { &ndelay_probe, &udelay_probe };

u64 sim_delay_clock(void)
{
	return atomic64_read(&elapsed_ns);
}

static int count_delay(struct kprobe *probe, struct pt_regs *regs)
{
	u64 amount = regs_get_kernel_argument(regs, 0);

	atomic64_add(probe == &udelay_probe ? amount * NSEC_PER_USEC : amount, &elapsed_ns);
	return 0;
}

static void stop(void *unused)
{
	guard(mutex)(&users_lock);
	if (!--users)
		unregister_kprobes(probes, ARRAY_SIZE(probes));
}

static int start(void)
{
	int ret = 0;

	guard(mutex)(&users_lock);
	if (!users) {
		ndelay_probe = (struct kprobe){
			.symbol_name = "__ndelay", .pre_handler = count_delay
		};
		udelay_probe = (struct kprobe){
			.symbol_name = "__udelay", .pre_handler = count_delay
		};
		ret = register_kprobes(probes, ARRAY_SIZE(probes));
	}
	if (!ret)
		users++;
	return ret;
}

/* The clock runs for as long as @dev is bound. */
int sim_delay_clock_start(struct device *dev)
{
	return start() ?: devm_add_action_or_reset(dev, stop, NULL);
}
