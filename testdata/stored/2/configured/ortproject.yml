projectName: pump
dependencies:
  - {purl: "pkg:generic/crc@1.0", declaredLicenses: [BSD-3-Clause]}
  - {purl: "pkg:generic/flasher@4.1", declaredLicenses: [GPL-3.0-only]}
