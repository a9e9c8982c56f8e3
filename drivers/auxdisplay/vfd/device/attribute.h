/* SPDX-License-Identifier: GPL-2.0 */
/* sysfs files that hold one value, and share their parsing and locking. */
#ifndef _VFD_ATTRIBUTE_H
#define _VFD_ATTRIBUTE_H

#include "device.h"

/**
 * struct vfd_attribute - a file whose value is a number, or one of some words
 * @attr: the file
 * @get: returns the value, with the lock held
 * @set: changes it, with the lock held; returns 0 or an error
 * @words: the names of the values from 0 on, or NULL for a number. Names past
 *	the @max one start again at 0, as other ways to write them.
 * @word_count: entries in @words
 * @min: the least value
 * @max: the greatest value
 */
struct vfd_attribute {
	struct device_attribute attr;
	unsigned int (*get)(const struct vfd *vfd);
	int (*set)(struct vfd *vfd, unsigned int value);
	const char * const *words;
	size_t word_count;
	unsigned int min;
	unsigned int max;
};

#define VFD_ATTR(name, ...)							\
	struct vfd_attribute vfd_attr_##name = {				\
		.attr = __ATTR(name, 0644, vfd_value_show, vfd_value_store),	\
		.get = name##_get, .set = name##_set, __VA_ARGS__		\
	}

#define VFD_NUMBER_ATTR(name, least, most)	VFD_ATTR(name, .min = (least), .max = (most))

#define VFD_WORD_ATTR(name, last)						\
	VFD_ATTR(name, .words = name##_words, .word_count = ARRAY_SIZE(name##_words),	\
		 .max = (last))

ssize_t vfd_value_show(struct device *dev, struct device_attribute *attr, char *text);
ssize_t vfd_value_store(struct device *dev, struct device_attribute *attr, const char *text,
			size_t count);
int vfd_match_word(const char * const *words, size_t count, const char *text);
int vfd_parse_number(const char *text, unsigned int min, unsigned int max, unsigned int *value);

#endif /* _VFD_ATTRIBUTE_H */
