// SPDX-License-Identifier: GPL-2.0
/* Each display's counters, in vfd/vfdN: one file, as each would pin an inode. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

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

static int vfd_counters_show(struct seq_file *file, void *unused)
{
	const struct vfd *vfd = file->private;

	seq_printf(file, "bytes %lu\n", vfd->link.bytes);
	seq_printf(file, "frames %lu\n", vfd->counters.frames);
	seq_printf(file, "refreshes %lu\n", vfd->counters.refreshes);
	seq_printf(file, "wakeups %lu\n", vfd->counters.wakeups);
	seq_printf(file, "busy_timeouts %lu\n", vfd->counters.busy_timeouts);
	seq_printf(file, "io_errors %lu\n", vfd->counters.io_errors);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vfd_counters);

void vfd_debugfs_add(struct vfd *vfd)
{
	vfd->debugfs = debugfs_create_file(dev_name(&vfd->dev), 0444, vfd_debugfs_root, vfd,
					   &vfd_counters_fops);
}
