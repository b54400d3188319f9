info:
  name: lock-keeper
  version: 0.3.0
  languages: java

dependencies:
  gates:
    spec: project:gate-control:1.1.0
    scope: [compile, package]
  pump-driver:
    spec: local:4.0.2
    scope: compile

locations:
  local: [jars]
  project: [../modules]

java:
  type: application
