projectName: gateway
dependencies:
  - purl: pkg:generic/webui@1.0
