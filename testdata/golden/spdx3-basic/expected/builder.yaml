info:
  name: gateway
  version: "2.4.0"
  languages: java
