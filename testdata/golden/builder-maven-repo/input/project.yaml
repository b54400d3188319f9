info:
  name: ferry-planner
  version: 1.2.0
  languages: java

dependencies:
  router:
    spec: remote:com.example:router:2.0.0
    scope: [compile, test, package]
  charts:
    spec: remote:org.example:charts:5.1.0
    scope: [compile, test, package]
  checks:
    spec: remote:org.example:checks:0.9.0
    scope: test

conflicts:
  com.example:geometry:
    action: newer
    warn: false
