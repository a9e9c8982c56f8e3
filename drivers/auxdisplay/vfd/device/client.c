// SPDX-License-Identifier: GPL-2.0
/* Takes a client's bytes to the screen. */

#include "client.h"

/* @client must be zeroed. The first writer clears the greeting. */
int vfd_client_open(struct vfd_client *client, unsigned int number, bool writer)
{
	struct vfd *vfd = vfd_get(number);

	if (!vfd)
		return -ENODEV;
	if (vfd_lock(vfd)) {
		put_device(&vfd->dev);
		return -ENODEV;
	}

	if (writer && vfd->shows_greeting) {
		vfd->shows_greeting = false;
		vfd_show_message(vfd, "\f");
	}
	mutex_unlock(&vfd->lock);
	client->vfd = vfd;
	return 0;
}
EXPORT_SYMBOL_VFD(vfd_client_open);

static void vfd_client_wrote(struct vfd_client *client)
{
	struct vfd *vfd = client->vfd;

	if (client->terminal.stray_byte && !vfd->encoding_hinted) {
		dev_notice(&vfd->dev,
			   "byte 0x%02x is not UTF-8 and is shown as a ROM code; set the encoding attribute to rom or cp1252, or convert UTF-16 and others with vfdctl write\n",
			   client->terminal.stray_byte);
		vfd->encoding_hinted = true;
	}
	client->terminal.stray_byte = 0;
	vfd->settings.last_activity = ktime_get();
	vfd_changed(vfd);
}

/* All of @bytes takes effect in one picture. */
int vfd_client_write(struct vfd_client *client, const u8 *bytes, size_t count)
{
	struct vfd *vfd = client->vfd;

	if (vfd_lock(vfd))
		return -ENODEV;

	vfd_terminal_write(&client->terminal, &vfd->screen,
			   client->rom_codes ? VFD_ENCODING_ROM : vfd->encoding, bytes, count);
	/* UTF-16 without a byte-order mark can be all valid UTF-8. */
	if (!vfd->nul_hinted && !vfd->screen.slots[0].height && memchr(bytes, '\0', count)) {
		dev_notice(&vfd->dev,
			   "byte 0x00 is glyph slot 0, which is blank until udf defines it; if the text is UTF-16, convert it with vfdctl write\n");
		vfd->nul_hinted = true;
	}
	vfd_client_wrote(client);
	mutex_unlock(&vfd->lock);
	return 0;
}
EXPORT_SYMBOL_VFD(vfd_client_write);

void vfd_client_close(struct vfd_client *client)
{
	struct vfd *vfd = client->vfd;

	if (client->terminal.utf8.count && !vfd_lock(vfd)) {
		vfd_terminal_flush(&client->terminal, &vfd->screen);
		vfd_client_wrote(client);
		mutex_unlock(&vfd->lock);
	}
	put_device(&vfd->dev);
}
EXPORT_SYMBOL_VFD(vfd_client_close);
