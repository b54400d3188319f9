spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: gauge-panel-v2.3.0
documentNamespace: urn:uuid:47fded00-aaf1-5d83-974d-6ff8bc685db8
creationInfo:
  created: "2026-01-01T00:00:00Z"
  creators:
    - "Tool: manifest2sbom-devel"
  comment: |-
    Life-cycle phase: pre-build
    Incomplete: some components are missing or unresolved.
    Dependencies: listed in full, except where an element DEPENDS_ON NOASSERTION.
packages:
  - SPDXID: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
    name: gauge-panel
    versionInfo: v2.3.0
    primaryPackagePurpose: APPLICATION
    supplier: NOASSERTION
    originator: "Person: Ines Moreau (ines@example.com)"
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: MIT
    copyrightText: NOASSERTION
    description: Shows the water level at a lock gate
    comment: |-
      Originator URL: https://example.com/ines
      Property: qompoter:require-global:protoc=Install it with your system's package manager
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/tidewater/gauge-panel@v2.3.0
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:authors={"name":"Ines Moreau","email":"ines@example.com","urls":["https://example.com/ines"],"affiliation":"Tidewater"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:authors={"kind":"person","name":"Ines Moreau","email":"ines@example.com","urls":["https://example.com/ines"]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:keywords=Qt
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:keywords=telemetry
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:github/tidewater/dials@v1.4.2","scope":"require","class":"runtime","constraint":"v1.4.2","syntax":"qompoter","labels":[{"name":"qompoter:repository","value":"https://github.com"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:generic/kestrel/crc@4be91c07","scope":"require","class":"runtime","constraint":"#4be91c07","syntax":"qompoter","labels":[{"name":"qompoter:url","value":"https://git.example.com/mirror/crc.git"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:generic/kestrel/plotter@v5.0-lib","scope":"require","class":"runtime","constraint":"v5.0-lib","syntax":"qompoter","labels":[{"name":"qompoter:url","value":"https://downloads.example.com/plotter-5.0.tar.gz"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:generic/tidewater/radio@v2.1-lib","scope":"require","class":"runtime","constraint":"v2.1-lib:armv7","syntax":"qompoter","labels":[{"name":"qompoter:repository","value":"https://gitlab.example.com"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:manifest=qompoter.json
  - SPDXID: SPDXRef-pkg-github-tidewater-dials-v1.4.2
    name: dials
    versionInfo: v1.4.2
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: git+https://github.com/tidewater/dials.git@v1.4.2
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:github/tidewater/dials@v1.4.2
  - SPDXID: SPDXRef-pkg-generic-tidewater-modbus-link
    name: modbus-link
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
        referenceLocator: pkg:generic/tidewater/modbus-link
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:unresolved=true
  - SPDXID: SPDXRef-pkg-generic-tidewater-themes-dev-night
    name: themes
    versionInfo: dev-night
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
        referenceLocator: pkg:generic/tidewater/themes@dev-night
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:unresolved=true
  - SPDXID: SPDXRef-pkg-generic-kestrel-crc-4be91c07
    name: crc
    versionInfo: "4be91c07"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: git+https://git.example.com/mirror/crc.git@4be91c07
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/kestrel/crc@4be91c07
  - SPDXID: SPDXRef-pkg-generic-kestrel-plotter-v5.0-lib
    name: plotter
    versionInfo: v5.0-lib
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: https://downloads.example.com/plotter-5.0.tar.gz
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/kestrel/plotter@v5.0-lib
  - SPDXID: SPDXRef-pkg-generic-tidewater-radio-v2.1-lib
    name: radio
    versionInfo: v2.1-lib
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: https://gitlab.example.com/api/v4/projects/tidewater%2Fradio/jobs/artifacts/v2.1/download?job=armv7
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/tidewater/radio@v2.1-lib
  - SPDXID: SPDXRef-pkg-generic-kestrel-mock-serial-v0.9-RC1
    name: mock-serial
    versionInfo: v0.9-RC1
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
        referenceLocator: pkg:generic/kestrel/mock-serial@v0.9-RC1
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
  - spdxElementId: SPDXRef-pkg-github-tidewater-dials-v1.4.2
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
    comment: |-
      Scope: require
      Version constraint: v1.4.2
      Constraint syntax: qompoter
  - spdxElementId: SPDXRef-pkg-generic-tidewater-modbus-link
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
    comment: |-
      Scope: require
      Version constraint: v3.*
      Constraint syntax: qompoter
  - spdxElementId: SPDXRef-pkg-generic-tidewater-themes-dev-night
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
    comment: |-
      Scope: require
      Version constraint: dev-night
      Constraint syntax: qompoter
  - spdxElementId: SPDXRef-pkg-generic-kestrel-crc-4be91c07
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
    comment: |-
      Scope: require
      Version constraint: #4be91c07
      Constraint syntax: qompoter
  - spdxElementId: SPDXRef-pkg-generic-kestrel-plotter-v5.0-lib
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
    comment: |-
      Scope: require
      Version constraint: v5.0-lib
      Constraint syntax: qompoter
  - spdxElementId: SPDXRef-pkg-generic-tidewater-radio-v2.1-lib
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
    comment: |-
      Scope: require
      Version constraint: v2.1-lib:armv7
      Constraint syntax: qompoter
  - spdxElementId: SPDXRef-pkg-generic-kestrel-mock-serial-v0.9-RC1
    relationshipType: DEV_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tidewater-gauge-panel-v2.3.0
    comment: |-
      Scope: require-dev
      Version constraint: v0.9-RC1
      Constraint syntax: qompoter
  - spdxElementId: SPDXRef-pkg-github-tidewater-dials-v1.4.2
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-tidewater-modbus-link
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-tidewater-themes-dev-night
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-kestrel-crc-4be91c07
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-kestrel-plotter-v5.0-lib
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-tidewater-radio-v2.1-lib
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-generic-kestrel-mock-serial-v0.9-RC1
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
