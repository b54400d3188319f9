name: thermostat
root: true
version_strategy: contents
sources:
  manifest: true
manifest:
  licenses:
    crc: legal/crc.txt
additional_terms:
  manifest:
    crc: legal/crc-*.txt
allowed:
  - isc
reviewed:
  manifest:
    - crc
