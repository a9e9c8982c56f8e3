# SPDX-License-Identifier: GPL-2.0
# The parts of the driver that do no I/O are compiled into the test module, so
# that the driver exports nothing for the tests' sake.

vfd-source := $(src)/../drivers/auxdisplay/vfd
vfd-pure := $(wildcard $(addprefix $(vfd-source)/, terminal/*.c charset/*.c planner/*.c models/*.c))

obj-$(CONFIG_VFD_KUNIT_TEST) += vfd-test.o
vfd-test-y := $(patsubst %.c,%.o,$(notdir $(wildcard $(src)/*-test.c $(src)/rig.c)))
vfd-test-y += $(patsubst $(vfd-source)/%.c,driver/%.o,$(vfd-pure))

$(obj)/driver/%.o: $(vfd-source)/%.c FORCE
	$(call if_changed_rule,cc_o_c)
