spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: Sea Glider-1.4.0
documentNamespace: urn:uuid:f1fcc32f-9da0-55f2-bcef-0e5b084e6ba7
creationInfo:
  created: "2026-01-01T00:00:00Z"
  creators:
    - "Tool: manifest2sbom-devel"
  comment: |-
    Life-cycle phase: pre-build
    Incomplete: some components are missing or unresolved.
    Dependencies: listed in full, except where an element DEPENDS_ON NOASSERTION.
packages:
  - SPDXID: SPDXRef-pkg-sysand-tidewater-labs-sea-glider-1.4.0
    name: Sea Glider
    versionInfo: "1.4.0"
    primaryPackagePurpose: APPLICATION
    supplier: "Organization: Tidewater Labs"
    originator: "Person: Ines Marlow (ines@example.com)"
    downloadLocation: NOASSERTION
    homepage: https://tidewater.example/glider
    filesAnalyzed: true
    licenseConcluded: NOASSERTION
    licenseInfoFromFiles:
      - Apache-2.0
    licenseDeclared: Apache-2.0 OR LicenseRef-Tidewater
    copyrightText: Copyright 2026 Tidewater Labs
    description: System model of an underwater glider.
    comment: |-
      Property: sysand:created=2026-02-03T09:00:00Z
      Property: sysand:metamodel=https://www.omg.org/spec/SysML/20250201
      Property: sysand:index:Glider=glider.sysml
      Component group: tidewater-labs
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:sysand/tidewater-labs/sea-glider@1.4.0
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:supplier.kind={"kind":"organization","name":"Tidewater Labs"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:publisher=Tidewater Labs
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:authors.kind={"kind":"person","name":"Ines Marlow","email":"ines@example.com"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:keywords=marine
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:files={"path":"glider.sysml","hashes":[{"algorithm":"SHA-256","value":"a51494b99544e928bf7acbe9b535710e4365dc0488dd61242792cc92bf8c5d24"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedLicenses={"expression":"Apache-2.0","source":"glider.sysml"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:copyright=Copyright 2026 Tidewater Labs
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:detectedCopyrights=Copyright 2026 Tidewater Labs
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:manifest=.project.json
  - SPDXID: SPDXRef-pkg-sysand-tidewater-labs-buoyancy-2.1.0
    name: buoyancy
    versionInfo: "2.1.0"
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
        referenceLocator: pkg:sysand/tidewater-labs/buoyancy@2.1.0
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:unresolved=true
  - SPDXID: SPDXRef-pkg-generic-batteries
    name: batteries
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
        referenceLocator: pkg:generic/batteries
      - referenceCategory: OTHER
        referenceType: iri
        referenceLocator: urn:kpar:batteries
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:unresolved=true
  - SPDXID: SPDXRef-pkg-generic-sonar-download-url-https-2F-2Fmodels.example.com-2Fsonar.kpar
    name: sonar
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: https://models.example.com/sonar.kpar
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/sonar?download_url=https:%2F%2Fmodels.example.com%2Fsonar.kpar
      - referenceCategory: OTHER
        referenceType: iri
        referenceLocator: https://models.example.com/sonar.kpar
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:unresolved=true
  - SPDXID: SPDXRef-pkg-generic-rudder-vcs-url-git-2Bhttps-2F-2Fgit.example.com-2Fmarine-2Frudder
    name: rudder
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: git+https://git.example.com/marine/rudder
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder
      - referenceCategory: OTHER
        referenceType: iri
        referenceLocator: git+https://git.example.com/marine/rudder
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:unresolved=true
  - SPDXID: SPDXRef-pkg-generic-Kernel-20Data-20Type-20Library-1.0.0
    name: Kernel Data Type Library
    versionInfo: "1.0.0"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/Kernel%20Data%20Type%20Library@1.0.0
      - referenceCategory: OTHER
        referenceType: iri
        referenceLocator: https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar
  - SPDXID: SPDXRef-pkg-generic-Kernel-20Semantic-20Library-1.0.0
    name: Kernel Semantic Library
    versionInfo: "1.0.0"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/Kernel%20Semantic%20Library@1.0.0
      - referenceCategory: OTHER
        referenceType: iri
        referenceLocator: https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar
  - SPDXID: SPDXRef-pkg-generic-Kernel-20Function-20Library-1.0.0
    name: Kernel Function Library
    versionInfo: "1.0.0"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: https://www.omg.org/spec/KerML/20250201/Function-Library.kpar
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/Kernel%20Function%20Library@1.0.0
      - referenceCategory: OTHER
        referenceType: iri
        referenceLocator: https://www.omg.org/spec/KerML/20250201/Function-Library.kpar
hasExtractedLicensingInfos:
  - licenseId: LicenseRef-Tidewater
    extractedText: |
      Customers of Tidewater Labs may use this model under their contract.
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-pkg-sysand-tidewater-labs-sea-glider-1.4.0
  - spdxElementId: SPDXRef-pkg-sysand-tidewater-labs-sea-glider-1.4.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-sysand-tidewater-labs-buoyancy-2.1.0
    comment: |-
      Version constraint: =2.1.0
      Constraint syntax: sysand
  - spdxElementId: SPDXRef-pkg-sysand-tidewater-labs-sea-glider-1.4.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-batteries
    comment: |-
      Version constraint: >=0.3, <0.6
      Constraint syntax: sysand
  - spdxElementId: SPDXRef-pkg-sysand-tidewater-labs-sea-glider-1.4.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-sonar-download-url-https-2F-2Fmodels.example.com-2Fsonar.kpar
  - spdxElementId: SPDXRef-pkg-sysand-tidewater-labs-sea-glider-1.4.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-rudder-vcs-url-git-2Bhttps-2F-2Fgit.example.com-2Fmarine-2Frudder
    comment: |-
      Version constraint: 1.*
      Constraint syntax: sysand
  - spdxElementId: SPDXRef-pkg-sysand-tidewater-labs-sea-glider-1.4.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-Kernel-20Data-20Type-20Library-1.0.0
  - spdxElementId: SPDXRef-pkg-sysand-tidewater-labs-buoyancy-2.1.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-batteries
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-sonar-download-url-https-2F-2Fmodels.example.com-2Fsonar.kpar
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-rudder-vcs-url-git-2Bhttps-2F-2Fgit.example.com-2Fmarine-2Frudder
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-Kernel-20Data-20Type-20Library-1.0.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-Kernel-20Semantic-20Library-1.0.0
    comment: |-
      Version constraint: 1.0.0
      Constraint syntax: sysand
  - spdxElementId: SPDXRef-pkg-generic-Kernel-20Semantic-20Library-1.0.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-Kernel-20Data-20Type-20Library-1.0.0
    comment: |-
      Version constraint: 1.0.0
      Constraint syntax: sysand
  - spdxElementId: SPDXRef-pkg-generic-Kernel-20Semantic-20Library-1.0.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-Kernel-20Function-20Library-1.0.0
    comment: |-
      Version constraint: 1.0.0
      Constraint syntax: sysand
  - spdxElementId: SPDXRef-pkg-generic-Kernel-20Function-20Library-1.0.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-Kernel-20Semantic-20Library-1.0.0
    comment: |-
      Version constraint: 1.0.0
      Constraint syntax: sysand
  - spdxElementId: SPDXRef-pkg-generic-Kernel-20Function-20Library-1.0.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-generic-Kernel-20Data-20Type-20Library-1.0.0
    comment: |-
      Version constraint: 1.0.0
      Constraint syntax: sysand
