spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: gateway 2.4
documentNamespace: https://example.com/gateway
creationInfo:
  created: "2025-03-04T09:30:00Z"
  creators:
    - "Organization: Northwind Devices (oss@northwind.example.com)"
    - "Tool: packer-3.2.0"
    - "Tool: manifest2sbom-devel"
  comment: |-
    Life-cycle phase: build
    Dependencies: listed in full, except where an element DEPENDS_ON NOASSERTION.
packages:
  - SPDXID: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23app
    name: gateway
    versionInfo: "2.4.0"
    primaryPackagePurpose: FIRMWARE
    supplier: "Organization: Northwind Devices (oss@northwind.example.com)"
    downloadLocation: git+https://git.example.com/northwind/gateway.git@v2.4.0
    filesAnalyzed: true
    licenseConcluded: NOASSERTION
    licenseDeclared: LicenseRef-Northwind
    copyrightText: Copyright 2025 Northwind Devices
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/gateway@2.4.0
  - SPDXID: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23zlib
    name: zlib
    versionInfo: "1.3.1"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: https://downloads.example.com/zlib-1.3.1.tar.gz
    filesAnalyzed: false
    checksums:
      - algorithm: SHA1
        checksumValue: "0123456789abcdef0123456789abcdef01234567"
    licenseConcluded: Zlib
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/zlib@1.3.1
      - referenceCategory: SECURITY
        referenceType: cpe23Type
        referenceLocator: cpe:2.3:a:zlib:zlib:1.3.1:*:*:*:*:*:*:*
  - SPDXID: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23probe
    name: probe
    versionInfo: "0.9"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
files:
  - SPDXID: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23main
    fileName: src/main.c
    checksums:
      - algorithm: SHA1
        checksumValue: "89abcdef0123456789abcdef0123456789abcdef"
    licenseConcluded: NOASSERTION
    copyrightText: NOASSERTION
hasExtractedLicensingInfos:
  - licenseId: LicenseRef-Northwind
    extractedText: For use on Northwind devices only.
    name: Northwind Device Licence
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23app
  - spdxElementId: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23app
    relationshipType: CONTAINS
    relatedSpdxElement: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23main
  - spdxElementId: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23app
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23zlib
  - spdxElementId: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23app
    relationshipType: STATIC_LINK
    relatedSpdxElement: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23zlib
  - spdxElementId: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23probe
    relationshipType: TEST_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23app
  - spdxElementId: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23zlib
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NONE
  - spdxElementId: SPDXRef-id..https-3A-2F-2Fexample.com-2Fgateway-23probe
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
