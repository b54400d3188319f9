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
  start_time: "2025-03-04T10:20:30Z"
  end_time: "2025-03-04T10:20:30Z"
  environment: {}
  config: {}
  result:
    projects:
      - id: Unmanaged::tide-gauge:2.3.0
        definition_file_path: ""
        declared_licenses:
          - EUPL-1.2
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
        homepage_url: ""
        scope_names:
          - excluded
          - unnamed
    packages:
      - id: Maven:com.example.sea:harmonics:5.0.2
        purl: pkg:maven/com.example.sea/harmonics@5.0.2
        cpe: cpe:2.3:a:example:harmonics:5.0.2:*:*:*:*:*:*:*
        authors:
          - Jörg Lind
        declared_licenses:
          - MIT OR Apache-2.0
        description: Predicts tides from their constituents.
        homepage_url: https://example.com/harmonics
        binary_artifact:
          url: https://files.example.com/harmonics-5.0.2.jar
          hash:
            value: "5d1c0e4b7a9f2e8c3b6a1d4f7e0c9b2a5d8f1e4c7b0a3d6f9e2c5b8a1d4f7e0c"
            algorithm: SHA-256
        source_artifact:
          url: ""
          hash:
            value: ""
            algorithm: ""
        vcs:
          type: ""
          url: https://git.example.com/sea/harmonics.git
          revision: ""
          path: ""
        vcs_processed:
          type: ""
          url: https://git.example.com/sea/harmonics.git
          revision: ""
          path: ""
        labels:
          manifest2sbom:dependencies: complete
          manifest2sbom:detectedCopyrights: Copyright 2019 Jörg Lind
          manifest2sbom:edges: '{"to":"fft","kind":"contains"}'
          manifest2sbom:id: harmonics
          manifest2sbom:stand-in:edges: '{"to":"fft"}'
          tidewater:owner: forecasting
      - id: Maven:com.example.sea:fft:0.9.1
        purl: pkg:maven/com.example.sea/fft@0.9.1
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
          manifest2sbom:id: fft
          manifest2sbom:stand-in:group: com.example.sea
      - id: PyPI::buoy-sim:1.10
        purl: pkg:pypi/buoy-sim@1.10
        declared_licenses:
          - Tidewater Internal Licence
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
          manifest2sbom:declaredLicenses: '{"name":"Tidewater Internal Licence","texts":[{"text":"For use within Tidewater only."}]}'
          manifest2sbom:id: buoy-sim
          manifest2sbom:usage: excluded
    dependency_graphs:
      Unmanaged:
        packages:
          - PyPI::buoy-sim:1.10
          - Maven:com.example.sea:harmonics:5.0.2
          - Maven:com.example.sea:fft:0.9.1
        scopes:
          ":tide-gauge:2.3.0:excluded":
            - root: 0
          ":tide-gauge:2.3.0:unnamed":
            - root: 1
        nodes:
          - {}
          - pkg: 1
          - pkg: 2
        edges:
          - from: 1
            to: 2
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:authors: '{"name":"Mara Okafor","email":"mara@example.com"}'
  manifest2sbom:default:declaredLicenses.acknowledgement: '{"reads":"declared","means":""}'
  manifest2sbom:id: urn:uuid:7b0f6c1e-52a4-4d39-9c57-0e8a41d2b6f3
  manifest2sbom:of:Unmanaged::tide-gauge:2.3.0:default:declaredLicenses.acknowledgement: '{"reads":"","means":"declared"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.3.0:edges: '{"to":"buoy-sim"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.3.0:id: gauge
  manifest2sbom:of:Unmanaged::tide-gauge:2.3.0:purl: pkg:generic/tide-gauge@2.3.0
  manifest2sbom:of:Unmanaged::tide-gauge:2.3.0:stand-in:edges: '{"to":"buoy-sim","scope":"excluded"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.3.0:supplier: '{"kind":"organization","name":"Tidewater Instruments","urls":["https://example.com/tidewater"]}'
  manifest2sbom:phases: build
  manifest2sbom:revision: "2"
  manifest2sbom:tools: '{"vendor":"Tidewater","name":"depscan","version":"4.1.0"}'
  manifest2sbom:tools#2: '{"name":"manifest2sbom","version":"devel"}'
