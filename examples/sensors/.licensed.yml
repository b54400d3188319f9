name: sensors
root: true
version_strategy: contents
sources:
  manifest: true
manifest:
  exclude: [".licensed.yml", "src/**/*"]
  dependencies:
    nmea: vendor/nmea/**/*
    ringbuf: vendor/ringbuf/**/*
