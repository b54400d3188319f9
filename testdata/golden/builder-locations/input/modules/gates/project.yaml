info:
  name: gate-control
  title: Opens and closes the gates
  version: 1.1.0
  languages: java

dependencies:
  junit5:
    spec: remote:org.example.testing:console-runner:1.7.0
    scope: test

java:
  dist: published
