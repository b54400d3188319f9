# yaml-language-server: $schema=../docs/manifest2sbom.schema.json
version: 1
product:
  name: tidewatch
  version: 2.1.0
  supplier: Tidewatch Instruments <oss@tidewatch.example.com>
authors:
  - Tidewatch release team <release@tidewatch.example.com>
rules:
  # Dependency-Track matches no vulnerability to a pkg:github purl.
  - match: {purl: pkg:github/mbed-tls/mbedtls}
    set:
      cpe: cpe:2.3:a:arm:mbed_tls:3.6.2:*:*:*:*:*:*:*
      concluded-license: Apache-2.0
