info:
  name: Sea Glider
  title: System model of an underwater glider.
  version: "1.4.0"
  languages: java

java:
  type: application
