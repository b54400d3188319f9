spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: api-2.1.0
documentNamespace: urn:uuid:664fd98e-fea6-5a9e-9858-3d6892b18ff8
creationInfo:
  created: "2025-03-04T10:00:00Z"
  creators:
    - "Tool: ORT-90.0.0"
    - "Tool: manifest2sbom-devel"
  comment: |-
    Dependencies: listed in full, except where an element DEPENDS_ON NOASSERTION.
    Exact time: 2025-03-04T10:00:00.12Z
packages:
  - SPDXID: SPDXRef-id..Maven-3Acom.example.shop-3Aapi-3A2.1.0
    name: api
    versionInfo: "2.1.0"
    primaryPackagePurpose: APPLICATION
    supplier: NOASSERTION
    downloadLocation: git+https://git.example.com/shop.git@1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6#api
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: MIT
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example.shop/api@2.1.0
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:manifest=api/pom.xml
  - SPDXID: SPDXRef-id..Maven-3Acom.example.shop-3Amodel-3A2.1.0
    name: model
    versionInfo: "2.1.0"
    primaryPackagePurpose: APPLICATION
    supplier: NOASSERTION
    downloadLocation: git+https://git.example.com/shop.git@1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6#model
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: MIT
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example.shop/model@2.1.0
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:manifest=model/pom.xml
  - SPDXID: SPDXRef-id..Maven-3Acom.example-3Amoney-3A1.4
    name: money
    versionInfo: "1.4"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    originator: "Person: Noor Haddad"
    downloadLocation: https://repo.example.com/money-1.4.jar
    filesAnalyzed: false
    checksums:
      - algorithm: SHA1
        checksumValue: "8778695a4b3c2d1e0f1a2b3c4d5e61d2c3b4a596"
    licenseConcluded: NOASSERTION
    licenseDeclared: EPL-2.0 OR LGPL-2.1-only
    copyrightText: NOASSERTION
    description: Amounts and currencies.
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example/money@1.4
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:authors.kind={"kind":"person","name":"Noor Haddad"}
  - SPDXID: SPDXRef-id..Maven-3Acom.example-3Arig-3A0.9
    name: rig
    versionInfo: "0.9"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: ISC
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example/rig@0.9
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2025-03-04T10:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:usage=excluded
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-id..Maven-3Acom.example.shop-3Aapi-3A2.1.0
  - spdxElementId: SPDXRef-id..Maven-3Acom.example.shop-3Amodel-3A2.1.0
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-id..Maven-3Acom.example.shop-3Aapi-3A2.1.0
    comment: "Scope: compile"
  - spdxElementId: SPDXRef-id..Maven-3Acom.example-3Arig-3A0.9
    relationshipType: TEST_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-id..Maven-3Acom.example.shop-3Aapi-3A2.1.0
    comment: "Scope: it"
  - spdxElementId: SPDXRef-id..Maven-3Acom.example-3Amoney-3A1.4
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-id..Maven-3Acom.example.shop-3Amodel-3A2.1.0
    comment: "Scope: compile"
  - spdxElementId: SPDXRef-id..Maven-3Acom.example-3Amoney-3A1.4
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NONE
  - spdxElementId: SPDXRef-id..Maven-3Acom.example-3Arig-3A0.9
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NONE
