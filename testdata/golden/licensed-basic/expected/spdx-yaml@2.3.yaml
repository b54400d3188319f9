spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: thermostat
documentNamespace: urn:uuid:9e3de0bb-26ec-589a-ac7f-0f3933c4d98f
creationInfo:
  created: "2026-01-01T00:00:00Z"
  creators:
    - "Tool: manifest2sbom-devel"
  comment: |-
    Life-cycle phase: pre-build
    Dependencies: listed in full, except where an element DEPENDS_ON NOASSERTION.
packages:
  - SPDXID: SPDXRef-thermostat
    name: thermostat
    primaryPackagePurpose: APPLICATION
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    comment: |-
      Property: licensed:allowed=["isc"]
      Property: licensed:reviewed={"manifest":["crc"]}
      Property: licensed:additional_terms={"manifest":{"crc":"legal/crc-*.txt"}}
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:manifest=.licensed.yml
  - SPDXID: SPDXRef-pkg-generic-crc-56ad28863a811dd3
    name: crc
    versionInfo: "56ad28863a811dd3"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: true
    packageVerificationCode:
      packageVerificationCodeValue: "74d3dd252dc90549d676c2507b95b1f4fb138ff7"
    licenseConcluded: NOASSERTION
    licenseInfoFromFiles:
      - LicenseRef-unknown-61d81f778a26
      - LicenseRef-unknown-d27c7110a60f
    licenseDeclared: NOASSERTION
    copyrightText: Copyright 2016 Lumen Devices
    comment: |-
      Property: licensed:license_path=legal/crc.txt
      Property: licensed:reviewed=true
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/crc@56ad28863a811dd3
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedLicenses={"expression":"LicenseRef-unknown-61d81f778a26","texts":[{"id":"LicenseRef-unknown-61d81f778a26","text":"Lumen Devices lets its customers use this code in their products.\n"}],"source":"legal/crc.txt"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedLicenses={"expression":"LicenseRef-unknown-d27c7110a60f","texts":[{"id":"LicenseRef-unknown-d27c7110a60f","text":"The code must not be used in medical devices.\n"}],"source":"legal/crc-addendum.txt"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:copyright=Copyright 2016 Lumen Devices
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedCopyrights=Copyright 2016 Lumen Devices
  - SPDXID: SPDXRef-pkg-generic-hex-8d260fdf95cf13e2
    name: hex
    versionInfo: "8d260fdf95cf13e2"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: true
    packageVerificationCode:
      packageVerificationCodeValue: "08d64602d6079621f56d5e9af58b1ee7693e941c"
    licenseConcluded: NOASSERTION
    licenseInfoFromFiles:
      - ISC
    licenseDeclared: NOASSERTION
    copyrightText: Copyright 2019 Tomas Berg
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/hex@8d260fdf95cf13e2
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedLicenses={"expression":"ISC","texts":[{"id":"ISC","text":"\nCopyright 2019 Tomas Berg\n\nPermission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby\ngranted, provided that the above copyright notice and this permission notice appear in all copies.\n\nTHE SOFTWARE IS PROVIDED \"AS IS\" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL\nIMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,\nINDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN\nAN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR\nPERFORMANCE OF THIS SOFTWARE.\n"}],"source":"vendor/hex.h"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:copyright=Copyright 2019 Tomas Berg
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedCopyrights=Copyright 2019 Tomas Berg
  - SPDXID: SPDXRef-pkg-generic-ring-fe9ac64403231735
    name: ring
    versionInfo: fe9ac64403231735
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: true
    packageVerificationCode:
      packageVerificationCodeValue: "0907a2c54aa60c360ba2100e5a58319d53f9bc35"
    licenseConcluded: NOASSERTION
    licenseInfoFromFiles:
      - ISC
    licenseDeclared: NOASSERTION
    copyrightText: Copyright (c) 2021 Ines Varga
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/ring@fe9ac64403231735
    attributionTexts:
      - Ring was written for the Harbour project.
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedLicenses={"expression":"ISC","texts":[{"id":"ISC","text":"Copyright (c) 2021 Ines Varga\n\nPermission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby\ngranted, provided that the above copyright notice and this permission notice appear in all copies.\n\nTHE SOFTWARE IS PROVIDED \"AS IS\" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL\nIMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,\nINDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN\nAN ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR\nPERFORMANCE OF THIS SOFTWARE.\n"}],"source":"vendor/ring/LICENSE"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedLicenses={"expression":"ISC","source":"vendor/ring/ring.h"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:copyright=Copyright (c) 2021 Ines Varga
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedCopyrights=Copyright (c) 2021 Ines Varga
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:notices={"source":"vendor/ring/NOTICE","text":"Ring was written for the Harbour project."}
files:
  - SPDXID: SPDXRef-pkg-generic-crc-56ad28863a811dd3--file.1
    fileName: "./vendor/crc/crc.c"
    checksums:
      - algorithm: SHA1
        checksumValue: "0a1d56341056011e4ff9ef33856ccf3c074cd8bd"
  - SPDXID: SPDXRef-pkg-generic-hex-8d260fdf95cf13e2--file.1
    fileName: "./vendor/hex.h"
    checksums:
      - algorithm: SHA1
        checksumValue: "0044486b6bbf436871c00780cb838d9a3cfc302d"
  - SPDXID: SPDXRef-pkg-generic-ring-fe9ac64403231735--file.1
    fileName: "./vendor/ring/ring.c"
    checksums:
      - algorithm: SHA1
        checksumValue: dfc7f53be974f9bf95df4c91fae944013617f937
  - SPDXID: SPDXRef-pkg-generic-ring-fe9ac64403231735--file.2
    fileName: "./vendor/ring/ring.h"
    checksums:
      - algorithm: SHA1
        checksumValue: "45636836e1ae9ba0a887411d06cc8c5ab416b238"
hasExtractedLicensingInfos:
  - licenseId: LicenseRef-unknown-61d81f778a26
    extractedText: |
      Lumen Devices lets its customers use this code in their products.
  - licenseId: LicenseRef-unknown-d27c7110a60f
    extractedText: |
      The code must not be used in medical devices.
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-thermostat
  - spdxElementId: SPDXRef-thermostat
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-crc-56ad28863a811dd3
  - spdxElementId: SPDXRef-thermostat
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-hex-8d260fdf95cf13e2
  - spdxElementId: SPDXRef-thermostat
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-ring-fe9ac64403231735
  - spdxElementId: SPDXRef-pkg-generic-crc-56ad28863a811dd3
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-crc-56ad28863a811dd3
    relationshipType: CONTAINS
    relatedSpdxElement: SPDXRef-pkg-generic-crc-56ad28863a811dd3--file.1
  - spdxElementId: SPDXRef-pkg-generic-hex-8d260fdf95cf13e2
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-hex-8d260fdf95cf13e2
    relationshipType: CONTAINS
    relatedSpdxElement: SPDXRef-pkg-generic-hex-8d260fdf95cf13e2--file.1
  - spdxElementId: SPDXRef-pkg-generic-ring-fe9ac64403231735
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-ring-fe9ac64403231735
    relationshipType: CONTAINS
    relatedSpdxElement: SPDXRef-pkg-generic-ring-fe9ac64403231735--file.1
  - spdxElementId: SPDXRef-pkg-generic-ring-fe9ac64403231735
    relationshipType: CONTAINS
    relatedSpdxElement: SPDXRef-pkg-generic-ring-fe9ac64403231735--file.2
