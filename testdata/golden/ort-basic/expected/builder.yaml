info:
  name: api
  version: "2.1.0"
  languages: java

dependencies:
  model:
    location: remote
    group: com.example.shop
    version: "2.1.0"
    scope:
      - compile
      - compile-tests
      - test
      - doc
      - package
  rig:
    location: remote
    group: com.example
    version: "0.9"
    scope:
      - compile-tests
      - test

java:
  type: application
