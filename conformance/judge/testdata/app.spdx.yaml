spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: app
documentNamespace: https://example.org/app
creationInfo:
  created: '2026-01-02T03:04:05Z'
  creators:
  - 'Organization: Example'
packages:
- SPDXID: SPDXRef-app
  name: app
  versionInfo: '2.0'
  supplier: 'Organization: Example'
  downloadLocation: NOASSERTION
  filesAnalyzed: false
  licenseConcluded: NOASSERTION
  licenseDeclared: NOASSERTION
  copyrightText: NOASSERTION
- SPDXID: SPDXRef-lib
  name: bücher
  versionInfo: '1.10'
  supplier: 'Person: Jörg'
  downloadLocation: https://example.org/lib.zip
  filesAnalyzed: false
  licenseConcluded: ISC
  licenseDeclared: MIT
  copyrightText: NONE
  externalRefs:
  - referenceCategory: PACKAGE-MANAGER
    referenceType: purl
    referenceLocator: pkg:generic/lib@1.10
relationships:
- spdxElementId: SPDXRef-DOCUMENT
  relationshipType: DESCRIBES
  relatedSpdxElement: SPDXRef-app
- spdxElementId: SPDXRef-app
  relationshipType: DEPENDS_ON
  relatedSpdxElement: SPDXRef-lib
