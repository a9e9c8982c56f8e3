/* SPDX-License-Identifier: GPL-2.0 */
/* What a bus driver needs to register a vacuum fluorescent display. */
#ifndef _LINUX_VFD_H
#define _LINUX_VFD_H

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/types.h>
#include <linux/vfd-compat.h>
#include <uapi/linux/vfd.h>

struct device;
struct vfd;
struct vfd_bus;
struct vfd_model;

/* The inputs that a module can have. */
#define VFD_INPUT_PARALLEL	BIT(0)	/* eight data lines, /WR and BUSY */
#define VFD_INPUT_UART		BIT(1)
#define VFD_INPUT_LCD		BIT(2)	/* M68 or i80, like an HD44780 */
#define VFD_INPUT_SPI		BIT(3)

/**
 * struct vfd_strobe - the least times of one transfer on a parallel bus
 * @setup_ns: from the data and select lines to the start of the strobe
 * @pulse_ns: length of the strobe
 * @hold_ns: from the end of the strobe to the next change of any line
 */
struct vfd_strobe {
	u16 setup_ns;
	u16 pulse_ns;
	u16 hold_ns;
};

/**
 * struct vfd_bus_ops - how bytes get to a module
 * @write: sends @byte, to the data register if @rs. A UART only queues it.
 * @drain: UARTs only; returns once all bytes have left the port
 * @busy: optional; 1 while the module is busy. The core reads busy-gpios itself.
 * @read: optional; a byte from the data register
 *
 * The core makes one call at a time, and each may sleep. Errors are negative,
 * and @drain's is -EIO.
 */
struct vfd_bus_ops {
	int (*write)(struct vfd_bus *bus, u8 byte, bool rs);
	int (*drain)(struct vfd_bus *bus);
	int (*busy)(struct vfd_bus *bus);
	int (*read)(struct vfd_bus *bus);
};

/**
 * struct vfd_bus - the connection to one module
 * @ops: moves the bytes; the core does all pacing between them
 * @name: value of the bus attribute
 * @model: the module
 * @label: value of the label attribute, or NULL; copied at registration
 * @byte_delay_us: time that the module gets for a byte, or 0 for its worst case
 * @frame_ns: UARTs only; time that a byte takes on the line
 * @four_bit: only D4..D7 are wired
 */
struct vfd_bus {
	const struct vfd_bus_ops *ops;
	const char *name;
	const struct vfd_model *model;
	const char *label;
	u32 byte_delay_us;
	u32 frame_ns;
	bool four_bit;
};

/**
 * struct vfd_line - the setting of a serial line
 * @baud: bits per second, or 0 for the model's factory setting
 * @parity: one of VFD_PARITY_*
 */
struct vfd_line {
	u32 baud;
	u32 parity;
};

const struct vfd_model *vfd_model_find(struct device *dev, const char *name, unsigned int inputs);
const struct vfd_model *vfd_model_of(struct device *dev, unsigned int inputs);
bool vfd_model_exists(const char *name);
unsigned int vfd_model_inputs(const struct vfd_model *model);
const struct vfd_strobe *vfd_model_strobe(const struct vfd_model *model);

int vfd_line_parity(const char *name);
int vfd_line_choose(struct device *dev, struct vfd_bus *bus, struct vfd_line *line);
int vfd_line_verify(struct device *dev, const struct vfd_line *line, u32 baud, bool parity_set);

struct vfd *vfd_register(struct device *parent, struct vfd_bus *bus);
void vfd_unregister(struct vfd *vfd);
int vfd_number(const struct vfd *vfd);

int devm_vfd_probe(struct device *dev, struct vfd_bus *bus);
int devm_vfd_gpio_get(struct device *dev, const char *name, enum gpiod_flags flags,
		      struct gpio_desc **gpio);

/*
 * Waits at least @ns. Where ndelay() counts timer ticks it rounds down and
 * starts within a tick, which at a Raspberry Pi 3's 19.2 MHz loses up to 105 ns.
 */
static inline void vfd_delay_ns(unsigned int ns)
{
	ndelay(ns + 105);
}

#endif /* _LINUX_VFD_H */
