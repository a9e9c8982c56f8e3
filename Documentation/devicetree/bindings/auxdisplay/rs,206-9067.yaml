# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/rs,206-9067.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: RS 206-9067 vacuum fluorescent display

maintainers:
  - The vfd developers <vfd@example.org>

description:
  A module of 20 by 4 large characters with a parallel input only. Its /SS
  input is sel-gpios.

properties:
  compatible:
    const: rs,206-9067

  rs-gpios:
    description: The A0 input, active high. Absent if it is tied to ground.
    maxItems: 1

  rd-gpios:
    description: The /RD strobe, active low. Absent if it is tied high.
    maxItems: 1

  blank-gpios:
    description: The /BL input, active low, which darkens the display.
    maxItems: 1

  display-width-chars:
    const: 20

  display-height-chars:
    const: 4

required:
  - compatible
  - data-gpios

allOf:
  - $ref: vfd-handshake.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "rs,206-9067";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        blank-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
    };
