// SPDX-License-Identifier: GPL-2.0
/* The brightness, which the display's attribute and its LED device share. */

#include "device.h"

/* The percentage that the module really shows. */
unsigned int vfd_round_brightness(const struct vfd_model *model, unsigned int percent)
{
	return percent ? vfd_model_level(model, percent)->percent : 0;
}

/* Wakes an idle display too, or the new brightness would not be seen. */
void vfd_set_brightness(struct vfd *vfd, unsigned int percent)
{
	lockdep_assert_held(&vfd->lock);
	vfd->settings.brightness = vfd_round_brightness(&vfd->model, percent);
	vfd->settings.last_activity = ktime_get();
}

static int vfd_led_set(struct led_classdev *led, enum led_brightness percent)
{
	struct vfd *vfd = container_of(led, struct vfd, led);

	if (vfd_lock(vfd))
		return -ENODEV;

	vfd_set_brightness(vfd, percent);
	vfd_changed(vfd);
	mutex_unlock(&vfd->lock);
	return 0;
}

static enum led_brightness vfd_led_get(struct led_classdev *led)
{
	return READ_ONCE(container_of(led, struct vfd, led)->settings.brightness);
}

int vfd_led_register(struct vfd *vfd)
{
	if (!IS_REACHABLE(CONFIG_LEDS_CLASS))
		return 0;

	snprintf(vfd->led_name, sizeof(vfd->led_name), "%s::backlight", dev_name(&vfd->dev));
	vfd->led.name = vfd->led_name;
	vfd->led.max_brightness = VFD_FULL_BRIGHTNESS;
	vfd->led.brightness_set_blocking = vfd_led_set;
	vfd->led.brightness_get = vfd_led_get;
	vfd->led.flags = LED_RETAIN_AT_SHUTDOWN | LED_HW_PLUGGABLE;
	return led_classdev_register(&vfd->dev, &vfd->led);
}

void vfd_led_unregister(struct vfd *vfd)
{
	if (IS_REACHABLE(CONFIG_LEDS_CLASS))
		led_classdev_unregister(&vfd->led);
}
