name: logger
root: true
version_strategy: contents
manifest:
  exclude:
    - "**/*"
    - "!vendor/**/*"
  dependencies:
    queue:
      - "vendor/queue/**/*"
      - "!vendor/queue/atomics/**/*"
    atomics: "vendor/queue/atomics/*.{c,h}"
