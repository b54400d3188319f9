info:
  name: thermostat
  languages: java

java:
  type: application
