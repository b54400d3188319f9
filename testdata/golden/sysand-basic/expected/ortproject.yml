projectName: Sea Glider
description: System model of an underwater glider.
homepageUrl: https://tidewater.example/glider
declaredLicenses:
  - Apache-2.0 OR LicenseRef-Tidewater
authors:
  - Ines Marlow <ines@example.com>
dependencies:
  - purl: pkg:sysand/tidewater-labs/buoyancy@2.1.0
    labels:
      manifest2sbom:project:edges: '{"to":"pkg:sysand/tidewater-labs/buoyancy@2.1.0","constraint":"=2.1.0","syntax":"sysand"}'
      manifest2sbom:unresolved: "true"
  - purl: pkg:generic/batteries
    labels:
      manifest2sbom:identifiers: '{"type":"iri","value":"urn:kpar:batteries"}'
      manifest2sbom:project:edges: '{"to":"pkg:generic/batteries","constraint":">=0.3, <0.6","syntax":"sysand"}'
  - purl: pkg:generic/sonar?download_url=https:%2F%2Fmodels.example.com%2Fsonar.kpar
    sourceArtifact:
      url: https://models.example.com/sonar.kpar
      hash: null
    labels:
      manifest2sbom:artifacts: '{"url":"https://models.example.com/sonar.kpar"}'
      manifest2sbom:identifiers: '{"type":"iri","value":"https://models.example.com/sonar.kpar"}'
      manifest2sbom:stand-in:artifacts: '{"source":true,"url":"https://models.example.com/sonar.kpar"}'
  - purl: pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder
    vcs:
      type: Git
      url: https://git.example.com/marine/rudder
      revision: ""
    labels:
      manifest2sbom:identifiers: '{"type":"iri","value":"git+https://git.example.com/marine/rudder"}'
      manifest2sbom:project:edges: '{"to":"pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder","constraint":"1.*","syntax":"sysand"}'
  - purl: pkg:generic/Kernel%20Data%20Type%20Library@1.0.0
    labels:
      manifest2sbom:artifacts: '{"url":"https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar"}'
      manifest2sbom:dependencies: complete
      manifest2sbom:edges: '{"to":"pkg:generic/Kernel%20Semantic%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
      manifest2sbom:identifiers: '{"type":"iri","value":"https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar"}'
  - purl: pkg:generic/Kernel%20Semantic%20Library@1.0.0
    labels:
      manifest2sbom:artifacts: '{"url":"https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar"}'
      manifest2sbom:dependencies: complete
      manifest2sbom:edges: '{"to":"pkg:generic/Kernel%20Data%20Type%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
      manifest2sbom:edges#2: '{"to":"pkg:generic/Kernel%20Function%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
      manifest2sbom:identifiers: '{"type":"iri","value":"https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar"}'
      manifest2sbom:indirect: "true"
  - purl: pkg:generic/Kernel%20Function%20Library@1.0.0
    labels:
      manifest2sbom:artifacts: '{"url":"https://www.omg.org/spec/KerML/20250201/Function-Library.kpar"}'
      manifest2sbom:dependencies: complete
      manifest2sbom:edges: '{"to":"pkg:generic/Kernel%20Semantic%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
      manifest2sbom:edges#2: '{"to":"pkg:generic/Kernel%20Data%20Type%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
      manifest2sbom:identifiers: '{"type":"iri","value":"https://www.omg.org/spec/KerML/20250201/Function-Library.kpar"}'
      manifest2sbom:indirect: "true"
