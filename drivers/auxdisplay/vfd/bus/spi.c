// SPDX-License-Identifier: GPL-2.0
/* VFDs on the PT6314's synchronous serial interface. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/vfd.h>

#include "match.h"

#define VFD_SPI_MAX_HZ		2000000U
#define VFD_SPI_SETUP_NS	100
#define VFD_SPI_IDLE_NS		500
/* Between the two bytes. After the second, it covers the strobe's hold time. */
#define VFD_SPI_WAIT_US		1

#define VFD_SPI_START		0xf8
#define VFD_SPI_START_READ	BIT(2)
#define VFD_SPI_START_RS	BIT(1)
#define VFD_SPI_BUSY_FLAG	BIT(7)

struct vfd_spi {
	struct vfd_bus bus;
	struct spi_device *spi;
	u8 start ____cacheline_aligned;
	u8 payload ____cacheline_aligned;
};

/* One cycle is a start byte and one more; no sheet allows a longer one. */
static int vfd_spi_cycle(struct vfd_bus *bus, u8 flags, u8 payload)
{
	struct vfd_spi *port = container_of(bus, struct vfd_spi, bus);
	const struct spi_delay wait = { VFD_SPI_WAIT_US, SPI_DELAY_UNIT_USECS };
	struct spi_transfer transfers[] = {
		{ .tx_buf = &port->start, .len = 1, .delay = wait },
		{ .len = 1, .delay = wait },
	};
	int error;

	port->start = VFD_SPI_START | flags;
	port->payload = payload;
	if (flags & VFD_SPI_START_READ)
		transfers[1].rx_buf = &port->payload;
	else
		transfers[1].tx_buf = &port->payload;

	error = spi_sync_transfer(port->spi, transfers, ARRAY_SIZE(transfers));
	vfd_delay_ns(VFD_SPI_IDLE_NS);
	return error ?: port->payload;
}

static int vfd_spi_write(struct vfd_bus *bus, u8 byte, bool rs)
{
	int result = vfd_spi_cycle(bus, rs ? VFD_SPI_START_RS : 0, byte);

	return min(result, 0);
}

static int vfd_spi_busy(struct vfd_bus *bus)
{
	int status = vfd_spi_cycle(bus, VFD_SPI_START_READ, 0);

	return status < 0 ? status : !!(status & VFD_SPI_BUSY_FLAG);
}

static int vfd_spi_read(struct vfd_bus *bus)
{
	return vfd_spi_cycle(bus, VFD_SPI_START_READ | VFD_SPI_START_RS, 0);
}

static const struct vfd_bus_ops vfd_spi_write_only_ops = {
	.write = vfd_spi_write,
};

static const struct vfd_bus_ops vfd_spi_read_write_ops = {
	.write = vfd_spi_write,
	.busy = vfd_spi_busy,
	.read = vfd_spi_read,
};

/*
 * spi-gpio raises the clock to its idle level only after the first select, and the
 * module would count that edge as a bit. A byte that selects nothing raises it now.
 * Should the controller fail here, it fails again for the worker, which reports it.
 */
static void vfd_spi_idle_clock(struct vfd_spi *port)
{
	struct spi_transfer transfer = { .tx_buf = &port->payload, .len = 1, .cs_off = true };

	spi_sync_transfer(port->spi, &transfer, 1);
}

static int vfd_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct vfd_spi *port;
	int error;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->spi = spi;
	port->bus.name = "spi";
	port->bus.ops = device_property_read_bool(dev, "read-enable") ? &vfd_spi_read_write_ops :
									&vfd_spi_write_only_ops;
	port->bus.model = device_property_present(dev, "compatible") ?
			  vfd_model_of(dev, VFD_INPUT_SPI) :
			  vfd_model_find(dev, spi->modalias, VFD_INPUT_SPI);
	if (IS_ERR(port->bus.model))
		return PTR_ERR(port->bus.model);

	spi->mode |= SPI_MODE_3;
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, VFD_SPI_MAX_HZ);
	if (!spi->cs_setup.value)
		spi->cs_setup = (struct spi_delay){ VFD_SPI_SETUP_NS, SPI_DELAY_UNIT_NSECS };
	error = spi_setup(spi);
	if (error)
		return dev_err_probe(dev, error,
				     "the controller cannot do SPI mode 3; use another, or spi-gpio\n");

	vfd_spi_idle_clock(port);
	return devm_vfd_probe(dev, &port->bus);
}

MODULE_DEVICE_TABLE(of, vfd_of_match);

/* SPI devices are announced by the compatible string's second half. */
#define VFD_MODEL(vendor, part, ...) { .name = part, .driver_data = (kernel_ulong_t)vendor }
static const struct spi_device_id vfd_spi_ids[] = {
#include "../models/table.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, vfd_spi_ids);

static struct spi_driver vfd_spi_driver = {
	.probe = vfd_spi_probe,
	.id_table = vfd_spi_ids,
	.driver = {
		.name = "vfd-spi",
		.of_match_table = vfd_of_match,
	},
};
module_spi_driver(vfd_spi_driver);

MODULE_DESCRIPTION("Vacuum fluorescent displays on SPI");
MODULE_LICENSE("GPL");
VFD_IMPORT_NS();
