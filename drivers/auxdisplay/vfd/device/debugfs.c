// SPDX-License-Identifier: GPL-2.0
/* Each display's counters, in vfd/vfdN/. */

#include <linux/debugfs.h>

#include "device.h"

static struct dentry *vfd_debugfs_root;

void vfd_debugfs_create_root(void)
{
	vfd_debugfs_root = debugfs_create_dir("vfd", NULL);
}

void vfd_debugfs_remove_root(void)
{
	debugfs_remove(vfd_debugfs_root);
}

void vfd_debugfs_add(struct vfd *vfd)
{
	struct dentry *dir = debugfs_create_dir(dev_name(&vfd->dev), vfd_debugfs_root);

	debugfs_create_ulong("bytes", 0444, dir, &vfd->link.bytes);
	debugfs_create_ulong("frames", 0444, dir, &vfd->counters.frames);
	debugfs_create_ulong("refreshes", 0444, dir, &vfd->counters.refreshes);
	debugfs_create_ulong("wakeups", 0444, dir, &vfd->counters.wakeups);
	debugfs_create_ulong("busy_timeouts", 0444, dir, &vfd->counters.busy_timeouts);
	debugfs_create_ulong("io_errors", 0444, dir, &vfd->counters.io_errors);
	vfd->debugfs = dir;
}
