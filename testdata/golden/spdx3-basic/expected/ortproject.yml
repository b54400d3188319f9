projectName: gateway
declaredLicenses:
  - LicenseRef-Northwind
dependencies:
  - purl: pkg:generic/zlib@1.3.1
    sourceArtifact:
      url: https://downloads.example.com/zlib-1.3.1.tar.gz
      hash:
        value: "0123456789abcdef0123456789abcdef01234567"
        algorithm: SHA-1
    declaredLicenses:
      - Zlib
    labels:
      manifest2sbom:artifacts: '{"url":"https://downloads.example.com/zlib-1.3.1.tar.gz"}'
      manifest2sbom:concludedLicenses: '{"expression":"Zlib"}'
      manifest2sbom:cpes: cpe:2.3:a:zlib:zlib:1.3.1:*:*:*:*:*:*:*
      manifest2sbom:dependencies: complete
      manifest2sbom:hashes: '{"algorithm":"SHA-1","value":"0123456789abcdef0123456789abcdef01234567"}'
      manifest2sbom:stand-in:artifacts: '{"source":true,"url":"https://downloads.example.com/zlib-1.3.1.tar.gz","hashes":[{"algorithm":"SHA-1","value":"0123456789abcdef0123456789abcdef01234567"}]}'
      manifest2sbom:stand-in:declaredLicenses: '{"expression":"Zlib"}'
    linkage: STATIC
  - id: generic::probe:0.9
    labels:
      manifest2sbom:project:edges: '{"to":"generic::probe:0.9","class":"test"}'
      manifest2sbom:project:stand-in:edges: '{"to":"generic::probe:0.9","scope":"test","class":"test"}'
      manifest2sbom:stand-in:purl: pkg:generic/probe@0.9
    scopes:
      - test
