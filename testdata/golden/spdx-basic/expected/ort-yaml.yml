repository:
  vcs:
    type: Git
    url: https://git.example.com/devices/thermostat.git
    revision: v2.4.0
    path: ""
  vcs_processed:
    type: Git
    url: https://git.example.com/devices/thermostat.git
    revision: v2.4.0
    path: ""
  config: {}
analyzer:
  start_time: "2024-03-05T09:30:00Z"
  end_time: "2024-03-05T09:30:00Z"
  environment: {}
  config: {}
  result:
    projects:
      - id: Unmanaged::thermostat:2.4.0
        definition_file_path: ""
        declared_licenses:
          - LicenseRef-Example-EULA
        vcs:
          type: Git
          url: https://git.example.com/devices/thermostat.git
          revision: v2.4.0
          path: ""
        vcs_processed:
          type: Git
          url: https://git.example.com/devices/thermostat.git
          revision: v2.4.0
          path: ""
        homepage_url: ""
        scope_names:
          - test
          - unnamed
    packages:
      - id: github:example:tinymqtt:1.10
        purl: pkg:github/example/tinymqtt@1.10
        cpe: cpe:2.3:a:example:tinymqtt:1.10:*:*:*:*:*:*:*
        authors:
          - Zoë Park <zoe@example.org>
        declared_licenses:
          - MIT OR Apache-2.0
        concluded_license: MIT
        description: ""
        homepage_url: https://tinymqtt.example.org
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: https://downloads.example.org/tinymqtt-1.10.tar.gz
          hash:
            value: "5f1d3c0a9b7e4d2f8a6c1e0b3d5f7a9c2e4b6d80"
            algorithm: SHA-1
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
          manifest2sbom:artifacts: '{"url":"https://downloads.example.org/tinymqtt-1.10.tar.gz"}'
          manifest2sbom:authors: '{"kind":"person","name":"Zoë Park","email":"zoe@example.org"}'
          manifest2sbom:dependencies: complete
          manifest2sbom:hashes: '{"algorithm":"SHA-1","value":"5f1d3c0a9b7e4d2f8a6c1e0b3d5f7a9c2e4b6d80"}'
          manifest2sbom:id: tinymqtt
          manifest2sbom:stand-in:artifacts: '{"source":true,"url":"https://downloads.example.org/tinymqtt-1.10.tar.gz","hashes":[{"algorithm":"SHA-1","value":"5f1d3c0a9b7e4d2f8a6c1e0b3d5f7a9c2e4b6d80"}]}'
      - id: generic::minitest:0.9.2
        purl: ""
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
        labels:
          manifest2sbom:id: minitest
          manifest2sbom:stand-in:type: library
    dependency_graphs:
      Unmanaged:
        packages:
          - generic::minitest:0.9.2
          - github:example:tinymqtt:1.10
        scopes:
          ":thermostat:2.4.0:test":
            - root: 0
          ":thermostat:2.4.0:unnamed":
            - root: 1
        nodes:
          - {}
          - pkg: 1
            linkage: STATIC
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:authors: '{"kind":"organization","name":"Example Devices","email":"sbom@example.com"}'
  manifest2sbom:id: https://sbom.example.com/thermostat/2.4.0
  manifest2sbom:name: Thermostat firmware
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:copyright: Copyright 2024 Example Devices
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:declaredLicenses: '{"expression":"LicenseRef-Example-EULA","name":"Example Devices EULA","texts":[{"id":"LicenseRef-Example-EULA","text":"For use on devices made by Example Devices only. It may not be copied, changed or passed on without written consent."}]}'
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:edges: '{"to":"minitest","class":"test"}'
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:id: thermostat
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:stand-in:declaredLicenses: '{"expression":"LicenseRef-Example-EULA"}'
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:stand-in:edges: '{"to":"minitest","scope":"test","class":"test"}'
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:stand-in:type: application
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:supplier: '{"kind":"organization","name":"Example Devices"}'
  manifest2sbom:of:Unmanaged::thermostat:2.4.0:type: firmware
  manifest2sbom:tools: '{"name":"fw-build","version":"3.1"}'
  manifest2sbom:tools#2: '{"name":"manifest2sbom","version":"devel"}'
