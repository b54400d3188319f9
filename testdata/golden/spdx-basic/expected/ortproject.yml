projectName: thermostat
declaredLicenses:
  - LicenseRef-Example-EULA
dependencies:
  - purl: pkg:github/example/tinymqtt@1.10
    sourceArtifact:
      url: https://downloads.example.org/tinymqtt-1.10.tar.gz
      hash:
        value: "5f1d3c0a9b7e4d2f8a6c1e0b3d5f7a9c2e4b6d80"
        algorithm: SHA-1
    declaredLicenses:
      - MIT OR Apache-2.0
    homepageUrl: https://tinymqtt.example.org
    labels:
      manifest2sbom:artifacts: '{"url":"https://downloads.example.org/tinymqtt-1.10.tar.gz"}'
      manifest2sbom:authors: '{"kind":"person","name":"Zoë Park","email":"zoe@example.org"}'
      manifest2sbom:concludedLicenses: '{"expression":"MIT"}'
      manifest2sbom:cpes: cpe:2.3:a:example:tinymqtt:1.10:*:*:*:*:*:*:*
      manifest2sbom:dependencies: complete
      manifest2sbom:hashes: '{"algorithm":"SHA-1","value":"5f1d3c0a9b7e4d2f8a6c1e0b3d5f7a9c2e4b6d80"}'
      manifest2sbom:stand-in:artifacts: '{"source":true,"url":"https://downloads.example.org/tinymqtt-1.10.tar.gz","hashes":[{"algorithm":"SHA-1","value":"5f1d3c0a9b7e4d2f8a6c1e0b3d5f7a9c2e4b6d80"}]}'
    authors:
      - Zoë Park <zoe@example.org>
    linkage: STATIC
  - id: generic::minitest:0.9.2
    labels:
      manifest2sbom:project:edges: '{"to":"generic::minitest:0.9.2","class":"test"}'
      manifest2sbom:project:stand-in:edges: '{"to":"generic::minitest:0.9.2","scope":"test","class":"test"}'
      manifest2sbom:stand-in:purl: pkg:generic/minitest@0.9.2
      manifest2sbom:stand-in:type: library
    scopes:
      - test
