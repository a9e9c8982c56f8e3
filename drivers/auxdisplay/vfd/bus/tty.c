// SPDX-License-Identifier: GPL-2.0
/* VFDs on a plain tty, such as a USB adapter's, which serdev cannot bind. */

#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/uaccess.h>
#include <linux/vfd.h>

/* The core never queues more than a few bytes, which any working port sends in this time. */
#define VFD_TTY_TIMEOUT		HZ

/**
 * struct vfd_tty - the discipline's data
 * @bus: what the core sees
 * @tty: the port
 * @attach_lock: protects @bus and @vfd
 * @vfd: the display, or NULL before that
 */
struct vfd_tty {
	struct vfd_bus bus;
	struct tty_struct *tty;
	struct mutex attach_lock; /* of several ioctls, only one attaches */
	struct vfd *vfd;
};

static struct tty_struct *to_tty(struct vfd_bus *bus)
{
	return container_of(bus, struct vfd_tty, bus)->tty;
}

static int vfd_tty_write(struct vfd_bus *bus, u8 byte, bool rs)
{
	struct tty_struct *tty = to_tty(bus);

	if (!wait_event_timeout(tty->write_wait, tty_write_room(tty) || tty_io_error(tty),
				VFD_TTY_TIMEOUT))
		return -EIO;
	return !tty_io_error(tty) && tty->ops->write(tty, &byte, 1) == 1 ? 0 : -EIO;
}

static int vfd_tty_drain(struct vfd_bus *bus)
{
	struct tty_struct *tty = to_tty(bus);

	tty_wait_until_sent(tty, VFD_TTY_TIMEOUT);
	return tty_chars_in_buffer(tty) ? -EIO : 0;
}

static const struct vfd_bus_ops vfd_tty_ops = {
	.write = vfd_tty_write,
	.drain = vfd_tty_drain,
};

static int vfd_tty_set_line(struct tty_struct *tty, const struct vfd_line *line)
{
	const tcflag_t parity_mask = PARENB | PARODD | CMSPAR;
	struct ktermios termios;
	tcflag_t parity = 0;

	if (line->parity != VFD_PARITY_NONE)
		parity = PARENB | (line->parity == VFD_PARITY_ODD ? PARODD : 0);

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	termios.c_iflag &= ~(IXON | IXOFF);
	termios.c_oflag &= ~OPOST;
	termios.c_cflag &= ~(CSIZE | CSTOPB | CRTSCTS | CBAUD | parity_mask);
	termios.c_cflag |= CS8 | CLOCAL | parity;
	tty_termios_encode_baud_rate(&termios, line->baud, line->baud);
	tty_set_termios(tty, &termios);

	return vfd_line_verify(tty->dev, line, tty_get_baud_rate(tty),
			       (tty->termios.c_cflag & parity_mask) == parity);
}

/* Returns the display's number. */
static int vfd_tty_attach(struct vfd_tty *port, const struct vfd_attach *request)
{
	struct vfd_line line = { request->baud, request->parity };
	struct tty_struct *tty = port->tty;
	struct vfd *vfd;
	int error;

	if (port->vfd)
		return -EBUSY;

	port->bus = (struct vfd_bus){
		.ops = &vfd_tty_ops,
		.name = "tty",
		.model = vfd_model_find(tty->dev, request->model, VFD_INPUT_UART),
		.label = request->label,
		.byte_delay_us = request->byte_delay_us,
	};
	if (IS_ERR(port->bus.model))
		return PTR_ERR(port->bus.model);

	error = vfd_line_choose(tty->dev, &port->bus, &line) ?: vfd_tty_set_line(tty, &line);
	if (error)
		return error;

	vfd = vfd_register(tty->dev, &port->bus);
	if (IS_ERR(vfd))
		return PTR_ERR(vfd);
	port->vfd = vfd;
	return vfd_number(vfd);
}

static int vfd_tty_ioctl(struct tty_struct *tty, unsigned int command, unsigned long argument)
{
	struct vfd_tty *port = tty->disc_data;
	struct vfd_attach request;
	int result;

	if (command != VFD_IOC_ATTACH)
		return -ENOIOCTLCMD;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (copy_from_user(&request, (void __user *)argument, sizeof(request)))
		return -EFAULT;
	if (!memchr(request.model, '\0', sizeof(request.model)) ||
	    !memchr(request.label, '\0', sizeof(request.label)) ||
	    request.parity > VFD_PARITY_ODD || request.byte_delay_us > VFD_MAX_BYTE_DELAY_US ||
	    request.reserved)
		return -EINVAL;

	mutex_lock(&port->attach_lock);
	result = vfd_tty_attach(port, &request);
	mutex_unlock(&port->attach_lock);
	return result;
}

/* There is nothing to read, but the attaching program sleeps here until a hang-up. */
static __poll_t vfd_tty_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) ? EPOLLHUP : 0;
}

static int vfd_tty_open(struct tty_struct *tty)
{
	struct vfd_tty *port;

	/* tty_set_termios() is not for the master of a pty. */
	if (!tty->ops->write || (tty->driver->type == TTY_DRIVER_TYPE_PTY &&
				 tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->tty = tty;
	mutex_init(&port->attach_lock);
	tty->disc_data = port;
	/* With no receive_buf, this has the tty core throw away whatever arrives. */
	tty->receive_room = INT_MAX;
	return 0;
}

/* A hang-up, as when the adapter is unplugged, closes the discipline too. */
static void vfd_tty_close(struct tty_struct *tty)
{
	struct vfd_tty *port = tty->disc_data;

	if (port->vfd)
		vfd_unregister(port->vfd);
	mutex_destroy(&port->attach_lock);
	tty->disc_data = NULL;
	kfree(port);
}

static struct tty_ldisc_ops vfd_tty_ldisc = {
	.owner = THIS_MODULE,
	.name = "vfd",
	.num = N_VFD,
	.open = vfd_tty_open,
	.close = vfd_tty_close,
	.ioctl = vfd_tty_ioctl,
	.poll = vfd_tty_poll,
};
module_driver(vfd_tty_ldisc, tty_register_ldisc, tty_unregister_ldisc);

MODULE_ALIAS_LDISC(N_VFD);
MODULE_DESCRIPTION("Vacuum fluorescent displays on a tty");
MODULE_LICENSE("GPL");
VFD_IMPORT_NS();
