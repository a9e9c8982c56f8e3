# SPDX-License-Identifier: GPL-2.0

obj-m += vfd-sim.o

vfd-sim-y := device.o debugfs.o overlay.o clock.o gpio.o \
	model/sheets.o model/module.o model/glass.o model/control.o model/report.o \
	model/pins.o model/strobe.o model/shift.o \
	model/esc.o model/futaba.o model/pt6314.o
vfd-sim-$(if $(CONFIG_SERIAL_DEV_BUS),y) += uart.o
vfd-sim-$(if $(CONFIG_SPI_MASTER),y) += spi.o
vfd-sim-$(if $(CONFIG_PARPORT),y) += parport.o
