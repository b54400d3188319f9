repository:
  vcs: {type: Git, url: "https://github.com/example/app", revision: main}
  config:
    excludes:
      scopes: [{pattern: "test.*", reason: TEST_DEPENDENCY_OF}]
analyzer:
  start_time: 2026-01-02T03:04:05Z
  end_time: 2026-01-02T03:04:05Z
  environment: {}
  config: {}
  result:
    projects:
      - id: "Example::app:2.0"
        definition_file_path: app.yml
        declared_licenses: []
        vcs: {type: git, url: "https://www.github.com/example/app/", revision: main}
        homepage_url: ""
        scope_names: [main, tests]
    packages:
      - id: "Maven:org.example:lib:1.10"
        purl: pkg:maven/org.example/lib@1.10
        declared_licenses: [MIT License]
        concluded_license: MIT OR LicenseRef-x
        description: ""
        homepage_url: ""
        binary_artifact: {url: "", hash: {value: 0123456789abcdef0123456789abcdef, algorithm: MD5}}
        source_artifact: {url: "", hash: {value: "", algorithm: ""}}
        vcs: {type: "", url: "", revision: ""}
        labels: {since: 1.10}
      - id: "Maven:org.example:mock:3"
        declared_licenses: [ISC]
        declared_licenses_processed: {}
        description: ""
        homepage_url: ""
        binary_artifact: {url: "", hash: {value: "", algorithm: ""}}
        source_artifact: {url: "", hash: {value: "", algorithm: ""}}
        vcs: {type: "", url: "", revision: ""}
    dependency_graphs:
      Example:
        packages: ["Maven:org.example:lib:1.10", "Maven:org.example:mock:3"]
        nodes: [{}, {pkg: 1, linkage: STATIC}]
        edges: [{from: 1, to: 0}]
        scopes:
          ":app:2.0:main": [{root: 0}]
          ":app:2.0:tests": [{root: 1}]
