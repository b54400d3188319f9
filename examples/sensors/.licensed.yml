name: sensors
root: true
version_strategy: contents
sources:
  manifest: true
manifest:
  path: vendor/manifest.json
