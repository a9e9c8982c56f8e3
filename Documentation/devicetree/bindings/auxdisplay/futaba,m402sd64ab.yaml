# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,m402sd64ab.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba M402SD64AB and compatible vacuum fluorescent displays

maintainers:
  - The vfd developers <vfd@example.org>

description:
  Character modules with Futaba's one-byte control codes, some of them known
  only by their RS stock numbers. The M204SD01AA and the 206-9045 leave the
  factory set to 62500 bps, and the others to 9600 bps.

properties:
  compatible:
    enum:
      - futaba,m202sd01ha
      - futaba,m202sd01lj
      - futaba,m204sd01aa
      - futaba,m402sd64ab
      - rs,206-9001
      - rs,206-9017
      - rs,206-9023
      - rs,206-9039
      - rs,206-9045
      - rs,206-9073

  current-speed:
    enum: [1200, 2400, 4800, 7812, 9600, 15625, 31250, 62500]

  parity:
    const: none

required:
  - compatible

allOf:
  - $ref: vfd-handshake.yaml#
  - if:
      properties:
        compatible:
          const: rs,206-9001
    then:
      properties:
        display-width-chars:
          const: 20
        display-height-chars:
          const: 1
  - if:
      properties:
        compatible:
          enum:
            - futaba,m202sd01ha
            - futaba,m202sd01lj
            - rs,206-9017
            - rs,206-9023
            - rs,206-9039
    then:
      properties:
        display-width-chars:
          const: 20
        display-height-chars:
          const: 2
  - if:
      properties:
        compatible:
          enum:
            - futaba,m204sd01aa
            - rs,206-9045
    then:
      properties:
        display-width-chars:
          const: 20
        display-height-chars:
          const: 4
  - if:
      properties:
        compatible:
          enum:
            - futaba,m402sd64ab
            - rs,206-9073
    then:
      properties:
        display-width-chars:
          const: 40
        display-height-chars:
          const: 2
  - if:
      properties:
        compatible:
          enum:
            - futaba,m202sd01ha
            - futaba,m402sd64ab
            - rs,206-9017
    then:
      properties:
        current-speed:
          enum: [1200, 2400, 4800, 9600]
  - if:
      properties:
        compatible:
          const: futaba,m202sd01lj
    then:
      properties:
        current-speed:
          enum: [1200, 9600]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    serial {
        display {
            compatible = "futaba,m402sd64ab";
            label = "till";
            busy-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
            test-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
        };
    };
