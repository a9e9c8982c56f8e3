# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/samsung,20s401da1.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung 20S401DA1 and compatible vacuum fluorescent displays

maintainers:
  - The vfd developers <vfd@example.org>

description:
  Character modules whose longer commands begin with ESC, after Noritake's CU-T
  series. They leave the factory set to 19200 bps with even parity.

properties:
  compatible:
    enum:
      - futaba,na204sd01cc
      - newhaven,m0420sd
      - noritake,cu40026-tw200a
      - samsung,20s401da1

  current-speed:
    enum: [300, 600, 1200, 2400, 4800, 9600, 19200]

required:
  - compatible

allOf:
  - $ref: vfd-handshake.yaml#
  - if:
      properties:
        compatible:
          const: noritake,cu40026-tw200a
    then:
      properties:
        display-width-chars:
          const: 40
        display-height-chars:
          const: 2
        current-speed:
          minimum: 600
    else:
      properties:
        display-width-chars:
          const: 20
        display-height-chars:
          const: 4
  - if:
      properties:
        compatible:
          const: futaba,na204sd01cc
    then:
      properties:
        current-speed:
          const: 19200
        parity:
          const: even

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,20s401da1";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        busy-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        vcc-supply = <&reg_5v>;
    };

  - |
    serial {
        display {
            compatible = "newhaven,m0420sd";
            current-speed = <9600>;
            parity = "none";
        };
    };
