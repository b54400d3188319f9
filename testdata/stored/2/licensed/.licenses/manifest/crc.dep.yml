---
name: crc
version: "56ad28863a811dd3"
type: manifest
license: other
licenses:
- sources: legal/crc.txt
  text: |
    Lumen Devices lets its customers use this code in their products.
- sources: legal/crc-addendum.txt
  text: |
    The code must not be used in medical devices.
notices: []
