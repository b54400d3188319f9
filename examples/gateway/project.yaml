info:
  name: gateway
  title: Receives readings from the buoys.
  version: 2.1.0
  languages: java

java:
  type: application

dependencies:
  snakeyaml:
    spec: remote:org.yaml:snakeyaml:2.3
    scope: [compile, package]
  junit5:
    spec: remote:org.junit.platform:junit-platform-console-standalone:1.11.3
    scope: test
