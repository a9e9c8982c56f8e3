// SPDX-License-Identifier: GPL-2.0
/*
 * Applies and removes device-tree overlays, so that displays come and go in a
 * running kernel. "plug" takes a name, a newline and a blob in one write;
 * "unplug" takes the name.
 */
#include <linux/debugfs.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "device.h"

#define MAX_OVERLAY_SIZE	65536

struct overlay {
	struct list_head node;
	int id;
	char name[32];
};

static LIST_HEAD(overlays);
static DEFINE_MUTEX(overlays_lock);

static struct overlay *find(const char *name)
{
	struct overlay *overlay;

	list_for_each_entry(overlay, &overlays, node)
		if (!strcmp(overlay->name, name))
			return overlay;
	return NULL;
}

static int discard(struct overlay *overlay)
{
	int ret = of_overlay_remove(&overlay->id);

	list_del(&overlay->node);
	kfree(overlay);
	return ret;
}

static int plug(const char *name, const void *unaligned_blob, size_t size)
{
	void *blob __free(kfree) = kmemdup(unaligned_blob, size, GFP_KERNEL);
	struct overlay *overlay;
	int ret;

	if (find(name))
		return -EEXIST;
	overlay = blob ? kzalloc(sizeof(*overlay), GFP_KERNEL) : NULL;
	if (!overlay)
		return -ENOMEM;
	list_add(&overlay->node, &overlays);
	if (strscpy(overlay->name, name) < 0)
		ret = -ENAMETOOLONG;
	else
		ret = of_overlay_fdt_apply(blob, size, &overlay->id, NULL);
	if (ret)
		discard(overlay);
	return ret;
}

static int unplug(const char *name, const void *blob, size_t size)
{
	struct overlay *overlay = find(name);

	return overlay ? discard(overlay) : -ENOENT;
}

static ssize_t request(const char __user *buffer, size_t count,
		       int (*action)(const char *name, const void *blob, size_t size))
{
	char *name, *blob;
	int ret;

	if (count > MAX_OVERLAY_SIZE)
		return -E2BIG;
	name = memdup_user_nul(buffer, count);
	if (IS_ERR(name))
		return PTR_ERR(name);
	blob = strchrnul(name, '\n');
	if (*blob)
		*blob++ = '\0';
	scoped_guard(mutex, &overlays_lock)
		ret = action(name, blob, name + count - blob);
	kfree(name);
	return ret ?: count;
}

static ssize_t plug_write(struct file *file, const char __user *buffer, size_t count, loff_t *at)
{
	return request(buffer, count, plug);
}

static ssize_t unplug_write(struct file *file, const char __user *buffer, size_t count, loff_t *at)
{
	return request(buffer, count, unplug);
}

static const struct file_operations plug_fops = { .owner = THIS_MODULE, .write = plug_write };
static const struct file_operations unplug_fops = { .owner = THIS_MODULE, .write = unplug_write };

void sim_overlay_init(struct dentry *root)
{
	debugfs_create_file("plug", 0200, root, NULL, &plug_fops);
	debugfs_create_file("unplug", 0200, root, NULL, &unplug_fops);
}

void sim_overlay_exit(void)
{
	struct overlay *overlay, *next;

	list_for_each_entry_safe(overlay, next, &overlays, node)
		discard(overlay);
}
