name: meter
version: 3.10
supplier: 'Organization: Acme Metering'
license: LicenseRef-Acme
custom-licenses:
  - id: LicenseRef-Acme
    name: Acme Firmware Licence
    text: For use on Acme's meters only.
document:
  supplier:
    name: 'Organization: Acme Metering'
    contact: psirt@acme.example
