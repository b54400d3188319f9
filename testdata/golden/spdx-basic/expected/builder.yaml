info:
  name: thermostat
  version: "2.4.0"
  languages: java
