// SPDX-License-Identifier: GPL-2.0
/*
 * Stands for a hardware SPI controller: it keeps to the clock rate, and adds no
 * pause that it was not asked for. Like the Raspberry Pi's, it ignores word_delay.
 */
#include <linux/delay.h>
#include <linux/spi/spi.h>

#include "device.h"

static struct sim_device *sim_of(struct spi_controller *controller)
{
	return spi_controller_get_devdata(controller);
}

static void set_pin(struct sim_device *sim, enum sim_pin pin, bool level)
{
	sim_device_drive(sim, BIT(pin), level ? BIT(pin) : 0);
}

static int sim_spi_prepare(struct spi_controller *controller, struct spi_message *message)
{
	set_pin(sim_of(controller), SIM_SCK, message->spi->mode & SPI_CPOL);
	return 0;
}

static void sim_spi_set_cs(struct spi_device *spi, bool level)
{
	set_pin(sim_of(spi->controller), SIM_STB, level);
}

static bool clock_bit(struct sim_device *sim, u32 mode, u32 half_ns, u32 data_pin, bool bit)
{
	u32 idle = mode & SPI_CPOL ? BIT(SIM_SCK) : 0, active = idle ^ BIT(SIM_SCK);
	u32 data = bit ? data_pin : 0;
	bool in;

	if (mode & SPI_CPHA)
		ndelay(half_ns);
	sim_device_drive(sim, BIT(SIM_SCK) | data_pin, (mode & SPI_CPHA ? active : idle) | data);
	ndelay(half_ns);
	in = sim_device_sense(sim, BIT(SIM_SO));
	set_pin(sim, SIM_SCK, mode & SPI_CPHA ? idle : active);
	if (!(mode & SPI_CPHA)) {
		ndelay(half_ns);
		set_pin(sim, SIM_SCK, idle);
	}
	return in;
}

static int sim_spi_transfer(struct spi_controller *controller, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	u32 half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
	struct sim_device *sim = sim_of(controller);
	const u8 *out = transfer->tx_buf;
	u8 *in = transfer->rx_buf;
	u32 data_pin = BIT(SIM_SIO);
	unsigned int i;
	int bit;

	if (READ_ONCE(sim->io_error))
		return -EIO;
	if (!out && (spi->mode & SPI_3WIRE)) {
		ndelay(half_ns);
		sim_device_release(sim, data_pin);
		data_pin = 0;
	}
	for (i = 0; i < transfer->len; i++) {
		u8 sent = out ? out[i] : 0, got = 0;

		for (bit = 7; bit >= 0; bit--)
			got |= clock_bit(sim, spi->mode, half_ns, data_pin, sent & BIT(bit)) << bit;
		if (in)
			in[i] = got;
	}
	return 0;
}

int sim_spi_add(struct sim_device *sim)
{
	struct spi_controller *controller = devm_spi_alloc_host(sim->dev, 0);

	if (!controller)
		return -ENOMEM;
	spi_controller_set_devdata(controller, sim);
	device_set_node(&controller->dev, dev_fwnode(sim->dev));
	controller->bus_num = -1;
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_3WIRE;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->min_speed_hz = 30000;
	controller->max_speed_hz = 125000000;
	controller->prepare_message = sim_spi_prepare;
	controller->set_cs = sim_spi_set_cs;
	controller->transfer_one = sim_spi_transfer;
	return devm_spi_register_controller(sim->dev, controller);
}
