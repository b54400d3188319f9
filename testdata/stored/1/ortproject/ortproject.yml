projectName: pump-firmware
description: Firmware for the dosing pump.
homepageUrl: https://pump.example.com
declaredLicenses:
  - Apache-2.0
authors:
  - Ida Berg <ida@example.com>
dependencies:
  - purl: pkg:generic/ringbuf@1.10
    description: A ring buffer with no locks.
    vcs:
      type: Git
      url: https://git.example.com/ringbuf.git
      revision: v1.10
      path: src
    sourceArtifact:
      url: https://downloads.example.com/ringbuf-1.10.tar.gz
      hash:
        value: "5f1c0b7a3e9d4c2b8a6f0e1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6f7"
        algorithm: SHA-256
    declaredLicenses:
      - MIT OR Zlib
    homepageUrl: https://ringbuf.example.com
    labels:
      owner: drives
    authors:
      - Noor Haddad
    scopes:
      - main
    linkage: STATIC
    isModified: true
  - id: Maven:com.example.rig:test-rig:4.2.0
    declaredLicenses:
      - EPL-2.0
    scopes:
      - test
  - purl: pkg:maven/com.example.rig/rig-bom@4.2.0?type=pom
    isMetadataOnly: true
  - purl: pkg:conan/crc-tables
    declaredLicenses:
      - Vendor Evaluation Terms
