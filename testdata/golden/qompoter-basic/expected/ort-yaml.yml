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
      - id: Unmanaged:tidewater:gauge-panel:v2.3.0
        definition_file_path: qompoter.json
        authors:
          - Ines Moreau <ines@example.com> (https://example.com/ines)
        declared_licenses:
          - MIT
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
        description: Shows the water level at a lock gate
        homepage_url: ""
        scope_names:
          - require
          - require-dev
    packages:
      - id: github:tidewater:dials:v1.4.2
        purl: pkg:github/tidewater/dials@v1.4.2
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
          type: Git
          url: https://github.com/tidewater/dials.git
          revision: v1.4.2
          path: ""
        vcs_processed:
          type: Git
          url: https://github.com/tidewater/dials.git
          revision: v1.4.2
          path: ""
        labels:
          manifest2sbom:id: pkg:github/tidewater/dials@v1.4.2
      - id: "generic:tidewater:modbus-link:"
        purl: pkg:generic/tidewater/modbus-link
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
          manifest2sbom:id: pkg:generic/tidewater/modbus-link
          manifest2sbom:unresolved: "true"
      - id: generic:tidewater:themes:dev-night
        purl: pkg:generic/tidewater/themes@dev-night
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
          manifest2sbom:id: pkg:generic/tidewater/themes@dev-night
          manifest2sbom:unresolved: "true"
      - id: generic:kestrel:crc:4be91c07
        purl: pkg:generic/kestrel/crc@4be91c07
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
          type: Git
          url: https://git.example.com/mirror/crc.git
          revision: "4be91c07"
          path: ""
        vcs_processed:
          type: Git
          url: https://git.example.com/mirror/crc.git
          revision: "4be91c07"
          path: ""
        labels:
          manifest2sbom:id: pkg:generic/kestrel/crc@4be91c07
      - id: generic:kestrel:plotter:v5.0-lib
        purl: pkg:generic/kestrel/plotter@v5.0-lib
        declared_licenses: []
        description: ""
        homepage_url: ""
        binary_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: https://downloads.example.com/plotter-5.0.tar.gz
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
          manifest2sbom:artifacts: '{"url":"https://downloads.example.com/plotter-5.0.tar.gz"}'
          manifest2sbom:id: pkg:generic/kestrel/plotter@v5.0-lib
          manifest2sbom:stand-in:artifacts: '{"source":true,"url":"https://downloads.example.com/plotter-5.0.tar.gz"}'
      - id: generic:tidewater:radio:v2.1-lib
        purl: pkg:generic/tidewater/radio@v2.1-lib
        declared_licenses: []
        description: ""
        homepage_url: ""
        binary_artifact:
          url: https://gitlab.example.com/api/v4/projects/tidewater%2Fradio/jobs/artifacts/v2.1/download?job=armv7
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
          manifest2sbom:id: pkg:generic/tidewater/radio@v2.1-lib
      - id: generic:kestrel:mock-serial:v0.9-RC1
        purl: pkg:generic/kestrel/mock-serial@v0.9-RC1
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
          manifest2sbom:id: pkg:generic/kestrel/mock-serial@v0.9-RC1
    dependency_graphs:
      Unmanaged:
        packages:
          - github:tidewater:dials:v1.4.2
          - "generic:tidewater:modbus-link:"
          - generic:tidewater:themes:dev-night
          - generic:kestrel:crc:4be91c07
          - generic:kestrel:plotter:v5.0-lib
          - generic:tidewater:radio:v2.1-lib
          - generic:kestrel:mock-serial:v0.9-RC1
        scopes:
          tidewater:gauge-panel:v2.3.0:require:
            - root: 0
            - root: 1
            - root: 2
            - root: 3
            - root: 4
            - root: 5
          tidewater:gauge-panel:v2.3.0:require-dev:
            - root: 6
        nodes:
          - {}
          - pkg: 1
          - pkg: 2
          - pkg: 3
          - pkg: 4
          - pkg: 5
          - pkg: 6
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:id: urn:uuid:47fded00-aaf1-5d83-974d-6ff8bc685db8
  manifest2sbom:incomplete: "true"
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:authors: '{"name":"Ines Moreau","email":"ines@example.com","urls":["https://example.com/ines"],"affiliation":"Tidewater"}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:dependencies: complete
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:edges: '{"to":"pkg:github/tidewater/dials@v1.4.2","scope":"require","class":"runtime","constraint":"v1.4.2","syntax":"qompoter","labels":[{"name":"qompoter:repository","value":"https://github.com"}]}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:edges#2: '{"to":"pkg:generic/tidewater/modbus-link","scope":"require","class":"runtime","constraint":"v3.*","syntax":"qompoter"}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:edges#3: '{"to":"pkg:generic/tidewater/themes@dev-night","scope":"require","class":"runtime","constraint":"dev-night","syntax":"qompoter"}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:edges#4: '{"to":"pkg:generic/kestrel/crc@4be91c07","scope":"require","class":"runtime","constraint":"#4be91c07","syntax":"qompoter","labels":[{"name":"qompoter:url","value":"https://git.example.com/mirror/crc.git"}]}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:edges#5: '{"to":"pkg:generic/kestrel/plotter@v5.0-lib","scope":"require","class":"runtime","constraint":"v5.0-lib","syntax":"qompoter","labels":[{"name":"qompoter:url","value":"https://downloads.example.com/plotter-5.0.tar.gz"}]}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:edges#6: '{"to":"pkg:generic/tidewater/radio@v2.1-lib","scope":"require","class":"runtime","constraint":"v2.1-lib:armv7","syntax":"qompoter","labels":[{"name":"qompoter:repository","value":"https://gitlab.example.com"}]}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:edges#7: '{"to":"pkg:generic/kestrel/mock-serial@v0.9-RC1","scope":"require-dev","class":"dev","constraint":"v0.9-RC1","syntax":"qompoter"}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:id: pkg:generic/tidewater/gauge-panel@v2.3.0
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:keywords: Qt
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:keywords#2: telemetry
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:labels: '{"name":"qompoter:require-global:protoc","value":"Install it with your system''s package manager"}'
  manifest2sbom:of:Unmanaged:tidewater:gauge-panel:v2.3.0:purl: pkg:generic/tidewater/gauge-panel@v2.3.0
  manifest2sbom:phases: pre-build
  manifest2sbom:tools: '{"name":"manifest2sbom","version":"devel"}'
