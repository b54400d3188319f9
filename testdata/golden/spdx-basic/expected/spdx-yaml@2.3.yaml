spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: Thermostat firmware
documentNamespace: https://sbom.example.com/thermostat/2.4.0
creationInfo:
  created: "2024-03-05T09:30:00Z"
  creators:
    - "Organization: Example Devices (sbom@example.com)"
    - "Tool: fw-build-3.1"
    - "Tool: manifest2sbom-devel"
documentDescribes:
  - SPDXRef-thermostat
packages:
  - SPDXID: SPDXRef-thermostat
    name: thermostat
    versionInfo: "2.4.0"
    primaryPackagePurpose: FIRMWARE
    supplier: "Organization: Example Devices"
    downloadLocation: git+https://git.example.com/devices/thermostat.git@v2.4.0
    filesAnalyzed: false
    licenseDeclared: LicenseRef-Example-EULA
    copyrightText: Copyright 2024 Example Devices
  - SPDXID: SPDXRef-tinymqtt
    name: tinymqtt
    versionInfo: "1.10"
    primaryPackagePurpose: LIBRARY
    originator: "Person: Zoë Park (zoe@example.org)"
    downloadLocation: https://downloads.example.org/tinymqtt-1.10.tar.gz
    homepage: https://tinymqtt.example.org
    filesAnalyzed: false
    checksums:
      - algorithm: SHA1
        checksumValue: "5f1d3c0a9b7e4d2f8a6c1e0b3d5f7a9c2e4b6d80"
    licenseConcluded: MIT
    licenseDeclared: MIT OR Apache-2.0
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:github/example/tinymqtt@1.10
      - referenceCategory: SECURITY
        referenceType: cpe23Type
        referenceLocator: cpe:2.3:a:example:tinymqtt:1.10:*:*:*:*:*:*:*
  - SPDXID: SPDXRef-minitest
    name: minitest
    versionInfo: "0.9.2"
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseDeclared: NOASSERTION
hasExtractedLicensingInfos:
  - licenseId: LicenseRef-Example-EULA
    extractedText: For use on devices made by Example Devices only. It may not be copied, changed or passed on without written consent.
    name: Example Devices EULA
relationships:
  - spdxElementId: SPDXRef-thermostat
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-tinymqtt
  - spdxElementId: SPDXRef-thermostat
    relationshipType: STATIC_LINK
    relatedSpdxElement: SPDXRef-tinymqtt
  - spdxElementId: SPDXRef-minitest
    relationshipType: TEST_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-thermostat
  - spdxElementId: SPDXRef-tinymqtt
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NONE
