// SPDX-License-Identifier: GPL-2.0
/* Finds a dead data line by reading back what was written. */

#include <linux/bitops.h>
#include <linux/device.h>

#include "link.h"

/* The bits that differ when @pattern is read back, or an error. */
static int vfd_wrong_bits(struct vfd_link *link, struct vfd_plan *plan, u8 pattern)
{
	struct vfd_bus *bus = link->bus;
	int value;

	plan->length = 0;
	plan->model->commands->fill(plan, pattern);
	value = vfd_link_send(link, plan);
	/* On an i80 bus, the first read after an address gives nothing. */
	for (int i = 0; i < 2 && value >= 0; i++)
		value = bus->ops->read(bus);
	return value < 0 ? value : value ^ pattern;
}

int vfd_link_check_lines(struct device *dev, struct vfd_link *link, struct vfd_plan *plan)
{
	int stuck_high, stuck_low, line;

	if (!link->bus->ops->read)
		return 0;

	stuck_high = vfd_link_restart(link, false) ?: vfd_wrong_bits(link, plan, 0x00);
	stuck_low = stuck_high < 0 ? stuck_high : vfd_wrong_bits(link, plan, 0xff);
	if (stuck_low < 0)
		return dev_err_probe(dev, stuck_low,
				     "cannot read from the module; check the bus, or remove read-enable\n");
	if (!stuck_high && !stuck_low)
		return 0;

	if ((stuck_high | stuck_low) == 0xff)
		return dev_err_probe(dev, -EIO,
				     "the module does not answer; check its power and wiring, or remove read-enable\n");

	/* A fault in D4 or D5 can switch the module to 4-bit mode, and silence D0..D3. */
	line = __fls(stuck_high | stuck_low);
	return dev_err_probe(dev, -EIO, "data line D%d is stuck %s; check its wire\n", line,
			     stuck_high & BIT(line) ? "high" : "low");
}
