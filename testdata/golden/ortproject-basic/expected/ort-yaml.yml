repository:
  vcs:
    type: ""
    url: ""
    revision: ""
    path: ""
  vcs_processed:
    type: ""
    url: ""
    revision: ""
    path: ""
  config: {}
analyzer:
  start_time: "2026-01-01T00:00:00Z"
  end_time: "2026-01-01T00:00:00Z"
  environment: {}
  config: {}
  result:
    projects:
      - id: "OrtProjectFile::pump-firmware:"
        definition_file_path: ortproject.yml
        authors:
          - Ida Berg <ida@example.com>
        declared_licenses:
          - Apache-2.0
        declared_licenses_processed:
          spdx_expression: Apache-2.0
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        description: Firmware for the dosing pump.
        homepage_url: https://pump.example.com
        scope_names:
          - main
          - test
          - unnamed
    packages:
      - id: generic::ringbuf:1.10
        purl: pkg:generic/ringbuf@1.10
        authors:
          - Noor Haddad
        declared_licenses:
          - MIT OR Zlib
        description: A ring buffer with no locks.
        homepage_url: https://ringbuf.example.com
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: https://downloads.example.com/ringbuf-1.10.tar.gz
          hash:
            value: "5f1c0b7a3e9d4c2b8a6f0e1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6f7"
            algorithm: SHA-256
        vcs:
          type: Git
          url: https://git.example.com/ringbuf.git
          revision: v1.10
          path: src
        vcs_processed:
          type: Git
          url: https://git.example.com/ringbuf.git
          revision: v1.10
          path: src
        is_modified: true
        labels:
          manifest2sbom:id: pkg:generic/ringbuf@1.10
          owner: drives
      - id: Maven:com.example.rig:test-rig:4.2.0
        purl: pkg:maven/com.example.rig/test-rig@4.2.0
        declared_licenses:
          - EPL-2.0
        declared_licenses_processed:
          spdx_expression: EPL-2.0
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
      - id: Maven:com.example.rig:rig-bom:4.2.0
        purl: pkg:maven/com.example.rig/rig-bom@4.2.0?type=pom
        declared_licenses: []
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        is_metadata_only: true
        labels:
          manifest2sbom:id: pkg:maven/com.example.rig/rig-bom@4.2.0?type=pom
      - id: "Conan::crc-tables:"
        purl: pkg:conan/crc-tables
        declared_licenses:
          - Vendor Evaluation Terms
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: ""
          revision: ""
          path: ""
        labels:
          manifest2sbom:id: pkg:conan/crc-tables
          manifest2sbom:unresolved: "true"
    dependency_graphs:
      OrtProjectFile:
        packages:
          - generic::ringbuf:1.10
          - Maven:com.example.rig:test-rig:4.2.0
          - Maven:com.example.rig:rig-bom:4.2.0
          - "Conan::crc-tables:"
        scopes:
          ":pump-firmware::main":
            - root: 0
          ":pump-firmware::test":
            - root: 1
          ":pump-firmware::unnamed":
            - root: 2
            - root: 3
        nodes:
          - linkage: STATIC
          - pkg: 1
          - pkg: 2
          - pkg: 3
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:id: urn:uuid:5cb5a6b4-f441-5aa3-84b4-71f22c925792
  manifest2sbom:incomplete: "true"
  manifest2sbom:phases: pre-build
  manifest2sbom:tools: '{"name":"manifest2sbom","version":"devel"}'
