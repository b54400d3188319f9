version: 1
product: {name: pump, version: "2.0"}
outputs: [out/sbom.cdx.json]
strict: true
labels: {"gitlab:meta:schema_version": "1"}
columns: {Part: name}
profiles: [licenses]
licenses:
  allow: [MIT, BSD-*]
  deny: [GPL-*]
  exceptions:
    - match: {name: flasher}
      license: GPL-3.0-only
      reason: Is not shipped
