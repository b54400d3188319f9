info:
  name: tide-gauge
  title: Reads water levels from harbour sensors
  version: 2.4.0
  languages: java

vars:
  wire_version: 3.1.0

dependencies:
  wire:
    spec: remote:com.example.net:wire-codec:${wire_version}
    scope: [compile, test, package]
  serial:
    location: remote
    group: com/example/io
    name: serial-port
    version: "1.10"
    classifier: linux-arm64
    ignore_transients: true
    scope: package
  junit5:
    spec: remote:org.example.testing:console-runner:1.7.0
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
  fat_jar: yes
