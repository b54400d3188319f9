name: thermostat
root: true
sources:
  manifest: true
version_strategy: contents
manifest:
  licenses:
    crc: legal/crc.txt
allowed:
  - isc
reviewed:
  manifest:
    - crc
additional_terms:
  manifest:
    crc: legal/crc-*.txt
