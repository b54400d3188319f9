repository:
  vcs:
    type: Git
    url: https://git.example.com/shop.git
    revision: "1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6"
    path: ""
  vcs_processed:
    type: Git
    url: https://git.example.com/shop.git
    revision: "1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6"
    path: ""
  config:
    excludes:
      scopes:
        - pattern: it
          reason: TEST_DEPENDENCY_OF
analyzer:
  start_time: "2025-03-04T10:00:00.120Z"
  end_time: "2025-03-04T10:00:09Z"
  environment:
    ort_version: "90.0.0"
    os: Linux
  config:
    allow_dynamic_versions: false
  result:
    projects:
      - id: Maven:com.example.shop:api:2.1.0
        definition_file_path: api/pom.xml
        declared_licenses:
          - MIT
        declared_licenses_processed:
          spdx_expression: MIT
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: Git
          url: https://git.example.com/shop.git
          revision: "1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6"
          path: api
        homepage_url: ""
        scope_names:
          - compile
          - it
      - id: Maven:com.example.shop:model:2.1.0
        definition_file_path: model/pom.xml
        declared_licenses:
          - MIT
        declared_licenses_processed:
          spdx_expression: MIT
        vcs:
          type: ""
          url: ""
          revision: ""
          path: ""
        vcs_processed:
          type: Git
          url: https://git.example.com/shop.git
          revision: "1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6"
          path: model
        homepage_url: ""
        scope_names:
          - compile
    packages:
      - id: Maven:com.example:money:1.4
        purl: pkg:maven/com.example/money@1.4
        authors:
          - Noor Haddad
        declared_licenses:
          - Eclipse Licence
          - Lesser GPL
        declared_licenses_processed:
          spdx_expression: EPL-2.0 OR LGPL-2.1-only
          mapped:
            Eclipse Licence: EPL-2.0
            Lesser GPL: LGPL-2.1-only
        description: Amounts and currencies.
        homepage_url: ""
        binary_artifact:
          url: https://repo.example.com/money-1.4.jar
          hash:
            value: "8778695a4b3c2d1e0f1a2b3c4d5e61d2c3b4a596"
            algorithm: SHA-1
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
      - id: Maven:com.example:rig:0.9
        purl: pkg:maven/com.example/rig@0.9
        declared_licenses: []
        declared_licenses_processed: {}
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
    dependency_graphs:
      Maven:
        packages:
          - Maven:com.example.shop:model:2.1.0
          - Maven:com.example:rig:0.9
          - Maven:com.example:money:1.4
        scopes:
          com.example.shop:api:2.1.0:compile:
            - root: 0
          com.example.shop:api:2.1.0:it:
            - root: 1
          com.example.shop:model:2.1.0:compile:
            - root: 2
        nodes:
          - linkage: PROJECT_DYNAMIC
          - pkg: 1
          - pkg: 2
        edges:
          - from: 0
            to: 2
scanner: null
advisor: null
evaluator: null
resolved_configuration:
  package_curations:
    - provider:
        id: DefaultFile
      curations:
        - id: Maven:com.example:rig:[0.1,1.0[
          curations:
            concluded_license: ISC
labels:
  manifest2sbom:id: urn:uuid:664fd98e-fea6-5a9e-9858-3d6892b18ff8
  manifest2sbom:tools: '{"name":"manifest2sbom","version":"devel"}'
