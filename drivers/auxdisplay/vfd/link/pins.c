// SPDX-License-Identifier: GPL-2.0
/* The module's supply and its side lines. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "link.h"

/* The PT6314 needs 500 ns, and the 206-9067's sheet does not say. */
#define VFD_RESET_PULSE_NS	NSEC_PER_MSEC
/* Long enough for a module that draws 100 mA or more to drain its supply. */
#define VFD_POWER_OFF_MS	100

/* An output starts inactive. Returns 0, with *@gpio NULL, if there is no such line. */
int devm_vfd_gpio_get(struct device *dev, const char *name, enum gpiod_flags flags,
		      struct gpio_desc **gpio)
{
	*gpio = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(*gpio))
		return dev_err_probe(dev, PTR_ERR(*gpio),
				     "cannot get %s-gpios; check that the line exists and is free\n",
				     name);
	return 0;
}
EXPORT_SYMBOL_VFD(devm_vfd_gpio_get);

int vfd_pins_get(struct device *dev, struct vfd_pins *pins)
{
	int error;

	error = devm_vfd_gpio_get(dev, "busy", GPIOD_IN, &pins->busy) ?:
		devm_vfd_gpio_get(dev, "reset", GPIOD_OUT_LOW, &pins->reset) ?:
		devm_vfd_gpio_get(dev, "test", GPIOD_OUT_LOW, &pins->test) ?:
		devm_vfd_gpio_get(dev, "blank", GPIOD_OUT_LOW, &pins->blank);
	if (error)
		return error;

	pins->vcc = devm_regulator_get_optional(dev, "vcc");
	if (PTR_ERR(pins->vcc) == -ENODEV)
		pins->vcc = NULL;
	if (IS_ERR(pins->vcc))
		return dev_err_probe(dev, PTR_ERR(pins->vcc),
				     "cannot get vcc-supply; check its regulator\n");
	return 0;
}

/* Does not wait for the module; vfd_link_restart() does. */
int vfd_link_power_on(struct vfd_link *link)
{
	int error;

	if (!link->pins.vcc || link->powered)
		return 0;

	error = regulator_enable(link->pins.vcc);
	link->powered = !error;
	link->awake = ktime_add_ms(ktime_get(), link->bus->model->timing->power_on_ms);
	return error;
}

void vfd_link_power_off(struct vfd_link *link)
{
	if (link->powered)
		link->powered = regulator_disable(link->pins.vcc);
}

/* Does what the wiring allows towards a reset, and waits until the module listens. */
int vfd_link_restart(struct vfd_link *link, bool cycle_power)
{
	if (cycle_power && link->powered && !link->pins.reset) {
		vfd_link_power_off(link);
		msleep(VFD_POWER_OFF_MS);
	}
	if (vfd_link_power_on(link))
		return -EIO;
	vfd_sleep_until(link->awake);

	if (link->pins.reset) {
		gpiod_set_value_cansleep(link->pins.reset, 1);
		vfd_sleep_ns(VFD_RESET_PULSE_NS);
		gpiod_set_value_cansleep(link->pins.reset, 0);
		vfd_sleep_ns(link->bus->model->timing->reset_us * NSEC_PER_USEC);
	}
	return 0;
}
