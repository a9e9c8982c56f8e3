// SPDX-License-Identifier: GPL-2.0
/* VFDs on a UART that the firmware describes. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/serdev.h>
#include <linux/vfd.h>

#include "match.h"

/* The core never queues more than a few bytes, which any working port sends in this time. */
#define VFD_SERDEV_TIMEOUT	HZ

struct vfd_serdev {
	struct vfd_bus bus;
	struct serdev_device *serdev;
};

static struct serdev_device *to_serdev(struct vfd_bus *bus)
{
	return container_of(bus, struct vfd_serdev, bus)->serdev;
}

static int vfd_serdev_write(struct vfd_bus *bus, u8 byte, bool rs)
{
	return serdev_device_write(to_serdev(bus), &byte, 1, VFD_SERDEV_TIMEOUT) == 1 ? 0 : -EIO;
}

static int vfd_serdev_drain(struct vfd_bus *bus)
{
	unsigned long deadline = jiffies + VFD_SERDEV_TIMEOUT;

	/* serdev does not say how the wait ended, but only a stuck port uses all of it. */
	serdev_device_wait_until_sent(to_serdev(bus), VFD_SERDEV_TIMEOUT);
	return time_before(jiffies, deadline) ? 0 : -EIO;
}

static const struct vfd_bus_ops vfd_serdev_ops = {
	.write = vfd_serdev_write,
	.drain = vfd_serdev_drain,
};

/* No module sends anything, but noise on an open pin must not pile up in the port. */
static VFD_SERDEV_COUNT vfd_serdev_discard(struct serdev_device *serdev, const u8 *bytes,
					   size_t count)
{
	return count;
}

static const struct serdev_device_ops vfd_serdev_client_ops = {
	.receive_buf = vfd_serdev_discard,
	.write_wakeup = serdev_device_write_wakeup,
};

static int vfd_serdev_read_line(struct device *dev, struct vfd_line *line)
{
	const char *name;
	int parity;

	device_property_read_u32(dev, "current-speed", &line->baud);
	if (device_property_read_string(dev, "parity", &name))
		return 0;

	parity = vfd_line_parity(name);
	if (parity < 0)
		return dev_err_probe(dev, parity,
				     "no parity is called \"%s\"; use \"none\", \"even\" or \"odd\"\n",
				     name);
	line->parity = parity;
	return 0;
}

static int vfd_serdev_set_line(struct serdev_device *serdev, const struct vfd_line *line)
{
	static const enum serdev_parity parities[] = {
		[VFD_PARITY_NONE] = SERDEV_PARITY_NONE,
		[VFD_PARITY_EVEN] = SERDEV_PARITY_EVEN,
		[VFD_PARITY_ODD] = SERDEV_PARITY_ODD,
	};
	unsigned int baud;
	int error;

	/* Opening the port turned it on, and no module drives CTS. */
	serdev_device_set_flow_control(serdev, false);
	baud = serdev_device_set_baudrate(serdev, line->baud);
	error = serdev_device_set_parity(serdev, parities[line->parity]);
	return vfd_line_verify(&serdev->dev, line, baud, !error || line->parity == VFD_PARITY_NONE);
}

static int vfd_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct vfd_line line = {};
	struct vfd_serdev *uart;
	int error;

	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;

	uart->serdev = serdev;
	uart->bus.ops = &vfd_serdev_ops;
	uart->bus.name = "uart";
	uart->bus.model = vfd_model_of(dev, VFD_INPUT_UART);
	if (IS_ERR(uart->bus.model))
		return PTR_ERR(uart->bus.model);

	error = vfd_serdev_read_line(dev, &line) ?: vfd_line_choose(dev, &uart->bus, &line);
	if (error)
		return error;

	serdev_device_set_client_ops(serdev, &vfd_serdev_client_ops);
	error = devm_serdev_device_open(dev, serdev);
	if (error)
		return dev_err_probe(dev, error,
				     "cannot open the UART; check that nothing else uses it\n");

	return vfd_serdev_set_line(serdev, &line) ?: devm_vfd_probe(dev, &uart->bus);
}

MODULE_DEVICE_TABLE(of, vfd_of_match);

static struct serdev_device_driver vfd_serdev_driver = {
	.probe = vfd_serdev_probe,
	.driver = {
		.name = "vfd-serdev",
		.of_match_table = vfd_of_match,
	},
};
module_serdev_device_driver(vfd_serdev_driver);

MODULE_DESCRIPTION("Vacuum fluorescent displays on a UART");
MODULE_LICENSE("GPL");
VFD_IMPORT_NS();
