projectName: app
dependencies:
  - purl: pkg:cargo/lib@1.10
    declaredLicenses: [MIT]
    sourceArtifact: {url: "https://example.org/lib.zip", hash: null}
    labels: {since: 1.10}
    isModified: true
  - id: "Maven:org.example:mock:3"
    scopes: [test]
    linkage: STATIC
