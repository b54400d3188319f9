info:
  name: gauge-panel
  title: Shows the water level at a lock gate
  version: "2.3.0"
  languages: java

java:
  type: application
