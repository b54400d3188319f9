info:
  name: tide-gauge
  title: Reads water levels from harbour sensors
  version: "2.4.0"
  languages: java

vars:
  wire_version: "3.1.0"

dependencies:
  wire:
    location: remote
    group: com.example.net
    name: wire-codec
    version: "3.1.0"
    scope:
      - compile
      - test
      - package
  serial:
    location: remote
    group: com.example.io
    name: serial-port
    version: "1.10"
    classifier: linux-arm64
    ignore_transients: true
    scope: package
  junit5:
    location: remote
    group: org.example.testing
    name: console-runner
    version: "1.7.0"
    scope: test

conflicts:
  com.example.net:buffers:
    action: newer
    warn: false

conditions:
  files:
    wire-codec-3.1.0.jar:
      signature: warn

java:
  type: application

package:
  entry_point: com.example.tide.Main
  fat_jar: true
