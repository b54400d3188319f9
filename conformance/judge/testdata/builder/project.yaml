info:
  name: app
  version: "2.0"
  languages: java
vars:
  lib_version: "1.10"
dependencies:
  lib:
    spec: remote:org.example:lib:${lib_version}
    scope: [compile]
