info:
  name: gauge-panel
  title: Shows the water level at a lock gate
  languages: java

java:
  type: application
