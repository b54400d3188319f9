spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: tide-gauge-2.3.0
documentNamespace: urn:uuid:7b0f6c1e-52a4-4d39-9c57-0e8a41d2b6f3
creationInfo:
  created: "2025-03-04T10:20:30Z"
  creators:
    - "Person: Mara Okafor (mara@example.com)"
    - "Tool: depscan-4.1.0"
    - "Tool: manifest2sbom-devel"
  comment: |-
    Life-cycle phase: build
    Creators: the source does not tell people from organisations.
    Vendor of depscan-4.1.0: Tidewater
packages:
  - SPDXID: SPDXRef-gauge
    name: tide-gauge
    versionInfo: "2.3.0"
    primaryPackagePurpose: APPLICATION
    supplier: "Organization: Tidewater Instruments"
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: EUPL-1.2
    copyrightText: NOASSERTION
    comment: "Supplier URL: https://example.com/tidewater"
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/tide-gauge@2.3.0
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:20:30Z"
        annotationType: OTHER
        comment: manifest2sbom:default:declaredLicenses.acknowledgement={"reads":"","means":"declared"}
  - SPDXID: SPDXRef-harmonics
    name: harmonics
    versionInfo: "5.0.2"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    originator: "Person: Jörg Lind"
    downloadLocation: https://files.example.com/harmonics-5.0.2.jar
    homepage: https://example.com/harmonics
    filesAnalyzed: false
    checksums:
      - algorithm: SHA256
        checksumValue: "5d1c0e4b7a9f2e8c3b6a1d4f7e0c9b2a5d8f1e4c7b0a3d6f9e2c5b8a1d4f7e0c"
    licenseConcluded: NOASSERTION
    licenseDeclared: MIT OR Apache-2.0
    copyrightText: Copyright 2019 Jörg Lind
    description: Predicts tides from their constituents.
    comment: "Property: tidewater:owner=forecasting"
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example.sea/harmonics@5.0.2
      - referenceCategory: SECURITY
        referenceType: cpe23Type
        referenceLocator: cpe:2.3:a:example:harmonics:5.0.2:*:*:*:*:*:*:*
      - referenceCategory: OTHER
        referenceType: vcs
        referenceLocator: https://git.example.com/sea/harmonics.git
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:20:30Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:authors.kind={"kind":"person","name":"Jörg Lind"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:20:30Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:copyright=Copyright 2019 Jörg Lind
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:20:30Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedCopyrights=Copyright 2019 Jörg Lind
  - SPDXID: SPDXRef-fft
    name: fft
    versionInfo: "0.9.1"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example.sea/fft@0.9.1
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:20:30Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:group=com.example.sea
  - SPDXID: SPDXRef-buoy-sim
    name: buoy-sim
    versionInfo: "1.10"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: LicenseRef-Tidewater-Internal-Licence
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:pypi/buoy-sim@1.10
hasExtractedLicensingInfos:
  - licenseId: LicenseRef-Tidewater-Internal-Licence
    extractedText: For use within Tidewater only.
    name: Tidewater Internal Licence
    comment: The source gives this licence a name and no SPDX identifier.
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-gauge
  - spdxElementId: SPDXRef-gauge
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-harmonics
  - spdxElementId: SPDXRef-buoy-sim
    relationshipType: DEV_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-gauge
    comment: "Component scope: excluded"
  - spdxElementId: SPDXRef-harmonics
    relationshipType: CONTAINS
    relatedSpdxElement: SPDXRef-fft
  - spdxElementId: SPDXRef-harmonics
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NONE
  - spdxElementId: SPDXRef-fft
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-buoy-sim
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
annotations:
  - annotator: "Tool: manifest2sbom"
    annotationDate: "2025-03-04T10:20:30Z"
    annotationType: OTHER
    comment: manifest2sbom:revision=2
  - annotator: "Tool: manifest2sbom"
    annotationDate: "2025-03-04T10:20:30Z"
    annotationType: OTHER
    comment: manifest2sbom:default:declaredLicenses.acknowledgement={"reads":"declared","means":""}
