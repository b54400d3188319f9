info:
  name: tide-gauge
  version: "2.3.0"
  languages: java

dependencies:
  harmonics:
    location: remote
    group: com.example.sea
    version: "5.0.2"
    scope:
      - compile
      - compile-tests
      - test
      - doc
      - package

java:
  type: application
