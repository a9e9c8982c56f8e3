// SPDX-License-Identifier: GPL-2.0
/*
 * VFDs on GPIOs: the parallel bus with BUSY, and the M68 and i80 buses. With the
 * polarity left to the GPIO flags, all three are data lines and one strobe.
 */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/vfd.h>

#include "match.h"

#define VFD_BUSY_FLAG		BIT(7)

/* The PT6314's, with the rest of its 500 and 200 ns cycles added to the hold. */
static const struct vfd_strobe vfd_m68_strobe = { .setup_ns = 40, .pulse_ns = 230, .hold_ns = 230 };
static const struct vfd_strobe vfd_i80_strobe = { .setup_ns = 30, .pulse_ns = 70, .hold_ns = 100 };

/**
 * struct vfd_gpio - a module on GPIOs; a line that is not wired is NULL
 * @bus: what the core sees
 * @times: of one transfer
 * @data: D0..D7, or D4..D7
 * @select: /SEL
 * @rs: RS, or A0
 * @rw: the M68's R/W
 * @write_strobe: /WR, or the M68's E
 * @read_strobe: /RD, or the M68's E
 * @rs_value: what @rs is set to, as each access to an I2C expander counts
 */
struct vfd_gpio {
	struct vfd_bus bus;
	const struct vfd_strobe *times;
	struct gpio_descs *data;
	struct gpio_desc *select;
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
	bool rs_value;
};

static struct vfd_gpio *to_vfd_gpio(struct vfd_bus *bus)
{
	return container_of(bus, struct vfd_gpio, bus);
}

static void vfd_gpio_set_rs(struct vfd_gpio *gpio, bool rs)
{
	if (rs != gpio->rs_value)
		gpiod_set_value_cansleep(gpio->rs, rs);
	gpio->rs_value = rs;
}

static void vfd_gpio_begin_strobe(struct vfd_gpio *gpio, struct gpio_desc *strobe)
{
	vfd_delay_ns(gpio->times->setup_ns);
	gpiod_set_value_cansleep(strobe, 1);
	vfd_delay_ns(gpio->times->pulse_ns);
}

static void vfd_gpio_end_strobe(struct vfd_gpio *gpio, struct gpio_desc *strobe)
{
	gpiod_set_value_cansleep(strobe, 0);
	vfd_delay_ns(gpio->times->hold_ns);
}

static int vfd_gpio_put(struct vfd_gpio *gpio, unsigned long bits)
{
	struct gpio_descs *data = gpio->data;
	int error;

	error = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &bits);
	if (error)
		return error;

	gpiod_set_value_cansleep(gpio->select, 1);
	vfd_gpio_begin_strobe(gpio, gpio->write_strobe);
	vfd_gpio_end_strobe(gpio, gpio->write_strobe);
	gpiod_set_value_cansleep(gpio->select, 0);
	return 0;
}

static int vfd_gpio_write(struct vfd_bus *bus, u8 byte, bool rs)
{
	struct vfd_gpio *gpio = to_vfd_gpio(bus);

	vfd_gpio_set_rs(gpio, rs);
	if (bus->four_bit)
		return vfd_gpio_put(gpio, byte >> 4) ?: vfd_gpio_put(gpio, byte & 0x0f);
	return vfd_gpio_put(gpio, byte);
}

static int vfd_gpio_take(struct vfd_gpio *gpio)
{
	struct gpio_descs *data = gpio->data;
	unsigned long bits = 0;
	int error;

	vfd_gpio_begin_strobe(gpio, gpio->read_strobe);
	error = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &bits);
	vfd_gpio_end_strobe(gpio, gpio->read_strobe);
	return error ?: bits;
}

static int vfd_gpio_turn_data(struct vfd_gpio *gpio, bool input)
{
	int error = 0;

	for (unsigned int i = 0; i < gpio->data->ndescs && !error; i++)
		error = input ? gpiod_direction_input(gpio->data->desc[i]) :
				gpiod_direction_output(gpio->data->desc[i], 0);
	return error;
}

/* The data lines are inputs for as long as the module may drive them. */
static int vfd_gpio_read_register(struct vfd_gpio *gpio, bool rs)
{
	int value = vfd_gpio_turn_data(gpio, true);

	if (!value) {
		vfd_gpio_set_rs(gpio, rs);
		gpiod_set_value_cansleep(gpio->rw, 1);
		value = vfd_gpio_take(gpio);
		if (gpio->bus.four_bit && value >= 0) {
			int low = vfd_gpio_take(gpio);

			value = low < 0 ? low : value << 4 | low;
		}
		gpiod_set_value_cansleep(gpio->rw, 0);
	}
	return vfd_gpio_turn_data(gpio, false) ?: value;
}

static int vfd_gpio_busy(struct vfd_bus *bus)
{
	int status = vfd_gpio_read_register(to_vfd_gpio(bus), false);

	return status < 0 ? status : !!(status & VFD_BUSY_FLAG);
}

static int vfd_gpio_read(struct vfd_bus *bus)
{
	return vfd_gpio_read_register(to_vfd_gpio(bus), true);
}

static const struct vfd_bus_ops vfd_gpio_write_only_ops = {
	.write = vfd_gpio_write,
};

static const struct vfd_bus_ops vfd_gpio_read_write_ops = {
	.write = vfd_gpio_write,
	.busy = vfd_gpio_busy,
	.read = vfd_gpio_read,
};

static int vfd_gpio_get_parallel(struct device *dev, struct vfd_gpio *gpio)
{
	int error;

	gpio->bus.name = "parallel";
	gpio->times = vfd_model_strobe(gpio->bus.model);
	error = devm_vfd_gpio_get(dev, "sel", GPIOD_OUT_LOW, &gpio->select) ?:
		devm_vfd_gpio_get(dev, "wr", GPIOD_OUT_LOW, &gpio->write_strobe) ?:
		devm_vfd_gpio_get(dev, "rd", GPIOD_OUT_LOW, &gpio->read_strobe) ?:
		devm_vfd_gpio_get(dev, "rs", GPIOD_OUT_LOW, &gpio->rs);
	if (!error && !gpio->write_strobe)
		return dev_err_probe(dev, -EINVAL, "no /WR line; add wr-gpios\n");
	return error;
}

static int vfd_gpio_get_lcd(struct device *dev, struct vfd_gpio *gpio)
{
	struct gpio_desc *enable;
	int error;

	error = devm_vfd_gpio_get(dev, "enable", GPIOD_OUT_LOW, &enable) ?:
		devm_vfd_gpio_get(dev, "wr", GPIOD_OUT_LOW, &gpio->write_strobe) ?:
		devm_vfd_gpio_get(dev, "rd", GPIOD_OUT_LOW, &gpio->read_strobe) ?:
		devm_vfd_gpio_get(dev, "rw", GPIOD_OUT_LOW, &gpio->rw) ?:
		devm_vfd_gpio_get(dev, "rs", GPIOD_OUT_LOW, &gpio->rs);
	if (error)
		return error;
	if (!enable == !gpio->write_strobe)
		return dev_err_probe(dev, -EINVAL,
				     "cannot tell the bus; give either enable-gpios (M68) or wr-gpios (i80)\n");
	if (!gpio->rs)
		return dev_err_probe(dev, -EINVAL, "no RS line; add rs-gpios\n");

	if (device_property_read_bool(dev, "read-enable")) {
		if (enable ? !gpio->rw : !gpio->read_strobe)
			return dev_err_probe(dev, -EINVAL,
					     "no line to read with; add %s-gpios or remove read-enable\n",
					     enable ? "rw" : "rd");
		gpio->bus.ops = &vfd_gpio_read_write_ops;
	}

	gpio->bus.name = enable ? "m68" : "i80";
	gpio->times = enable ? &vfd_m68_strobe : &vfd_i80_strobe;
	if (enable) {
		gpio->write_strobe = enable;
		gpio->read_strobe = enable;
	}
	return 0;
}

static int vfd_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vfd_gpio *gpio;
	int lines, error;
	bool lcd;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->bus.ops = &vfd_gpio_write_only_ops;
	gpio->bus.model = vfd_model_of(dev, VFD_INPUT_PARALLEL | VFD_INPUT_LCD);
	if (IS_ERR(gpio->bus.model))
		return PTR_ERR(gpio->bus.model);

	lcd = vfd_model_inputs(gpio->bus.model) & VFD_INPUT_LCD;
	lines = max(gpiod_count(dev, "data"), 0);
	gpio->bus.four_bit = lcd && lines == 4;
	if (lines != 8 && !gpio->bus.four_bit)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %d lines; give 8, D0 first%s\n",
				     lines, lcd ? ", or 4, D4 first" : "");

	/* The strobes go idle first, so that nothing is latched while the data lines settle. */
	error = lcd ? vfd_gpio_get_lcd(dev, gpio) : vfd_gpio_get_parallel(dev, gpio);
	if (error)
		return error;

	gpio->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->data))
		return dev_err_probe(dev, PTR_ERR(gpio->data),
				     "cannot get data-gpios; check that the lines exist and are free\n");

	return devm_vfd_probe(dev, &gpio->bus);
}

MODULE_DEVICE_TABLE(of, vfd_of_match);

static struct platform_driver vfd_gpio_driver = {
	.probe = vfd_gpio_probe,
	.driver = {
		.name = "vfd-gpio",
		.of_match_table = vfd_of_match,
	},
};
module_platform_driver(vfd_gpio_driver);

MODULE_DESCRIPTION("Vacuum fluorescent displays on GPIOs");
MODULE_LICENSE("GPL");
VFD_IMPORT_NS();
