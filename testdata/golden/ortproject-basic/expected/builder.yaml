info:
  name: pump-firmware
  title: Firmware for the dosing pump.
  languages: java

dependencies:
  test-rig:
    location: remote
    group: com.example.rig
    version: "4.2.0"
    scope:
      - compile-tests
      - test

java:
  type: application
