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
      - id: Unmanaged:tidewater-labs:Sea Glider:1.4.0
        definition_file_path: ".project.json"
        authors:
          - Ines Marlow <ines@example.com>
        declared_licenses:
          - Apache-2.0 OR LicenseRef-Tidewater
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
        description: System model of an underwater glider.
        homepage_url: https://tidewater.example/glider
        scope_names:
          - unnamed
    packages:
      - id: sysand:tidewater-labs:buoyancy:2.1.0
        purl: pkg:sysand/tidewater-labs/buoyancy@2.1.0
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
          manifest2sbom:id: pkg:sysand/tidewater-labs/buoyancy@2.1.0
          manifest2sbom:unresolved: "true"
      - id: "generic::batteries:"
        purl: pkg:generic/batteries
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
          manifest2sbom:id: pkg:generic/batteries
          manifest2sbom:identifiers: '{"type":"iri","value":"urn:kpar:batteries"}'
          manifest2sbom:unresolved: "true"
      - id: "generic::sonar:"
        purl: pkg:generic/sonar?download_url=https:%2F%2Fmodels.example.com%2Fsonar.kpar
        declared_licenses: []
        description: ""
        homepage_url: ""
        binary_artifact:
          url: https://models.example.com/sonar.kpar
          hash:
            value: ""
            algorithm: ""
        source_artifact:
          url: https://models.example.com/sonar.kpar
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
          manifest2sbom:id: pkg:generic/sonar?download_url=https:%2F%2Fmodels.example.com%2Fsonar.kpar
          manifest2sbom:identifiers: '{"type":"iri","value":"https://models.example.com/sonar.kpar"}'
          manifest2sbom:stand-in:artifacts: '{"source":true,"url":"https://models.example.com/sonar.kpar"}'
          manifest2sbom:unresolved: "true"
      - id: "generic::rudder:"
        purl: pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder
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
          url: https://git.example.com/marine/rudder
          revision: ""
          path: ""
        vcs_processed:
          type: Git
          url: https://git.example.com/marine/rudder
          revision: ""
          path: ""
        labels:
          manifest2sbom:id: pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder
          manifest2sbom:identifiers: '{"type":"iri","value":"git+https://git.example.com/marine/rudder"}'
          manifest2sbom:unresolved: "true"
      - id: generic::Kernel Data Type Library:1.0.0
        purl: pkg:generic/Kernel%20Data%20Type%20Library@1.0.0
        declared_licenses: []
        description: ""
        homepage_url: ""
        binary_artifact:
          url: https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar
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
          manifest2sbom:dependencies: complete
          manifest2sbom:edges: '{"to":"pkg:generic/Kernel%20Semantic%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
          manifest2sbom:id: pkg:generic/Kernel%20Data%20Type%20Library@1.0.0
          manifest2sbom:identifiers: '{"type":"iri","value":"https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar"}'
      - id: generic::Kernel Semantic Library:1.0.0
        purl: pkg:generic/Kernel%20Semantic%20Library@1.0.0
        declared_licenses: []
        description: ""
        homepage_url: ""
        binary_artifact:
          url: https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar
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
          manifest2sbom:dependencies: complete
          manifest2sbom:edges: '{"to":"pkg:generic/Kernel%20Data%20Type%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
          manifest2sbom:edges#2: '{"to":"pkg:generic/Kernel%20Function%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
          manifest2sbom:id: pkg:generic/Kernel%20Semantic%20Library@1.0.0
          manifest2sbom:identifiers: '{"type":"iri","value":"https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar"}'
      - id: generic::Kernel Function Library:1.0.0
        purl: pkg:generic/Kernel%20Function%20Library@1.0.0
        declared_licenses: []
        description: ""
        homepage_url: ""
        binary_artifact:
          url: https://www.omg.org/spec/KerML/20250201/Function-Library.kpar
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
          manifest2sbom:dependencies: complete
          manifest2sbom:edges: '{"to":"pkg:generic/Kernel%20Semantic%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
          manifest2sbom:edges#2: '{"to":"pkg:generic/Kernel%20Data%20Type%20Library@1.0.0","constraint":"1.0.0","syntax":"sysand"}'
          manifest2sbom:id: pkg:generic/Kernel%20Function%20Library@1.0.0
          manifest2sbom:identifiers: '{"type":"iri","value":"https://www.omg.org/spec/KerML/20250201/Function-Library.kpar"}'
    dependency_graphs:
      Unmanaged:
        packages:
          - sysand:tidewater-labs:buoyancy:2.1.0
          - "generic::batteries:"
          - "generic::sonar:"
          - "generic::rudder:"
          - generic::Kernel Data Type Library:1.0.0
          - generic::Kernel Semantic Library:1.0.0
          - generic::Kernel Function Library:1.0.0
        scopes:
          tidewater-labs:Sea Glider:1.4.0:unnamed:
            - root: 0
            - root: 1
            - root: 2
            - root: 3
            - root: 4
        nodes:
          - {}
          - pkg: 1
          - pkg: 2
          - pkg: 3
          - pkg: 4
          - pkg: 5
          - pkg: 6
        edges:
          - from: 4
            to: 5
          - from: 5
            to: 6
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:id: urn:uuid:f1fcc32f-9da0-55f2-bcef-0e5b084e6ba7
  manifest2sbom:incomplete: "true"
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:declaredLicenses: '{"expression":"Apache-2.0 OR LicenseRef-Tidewater","texts":[{"id":"LicenseRef-Tidewater","text":"Customers of Tidewater Labs may use this model under their contract.\n"}]}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:dependencies: complete
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:detectedCopyrights: Copyright 2026 Tidewater Labs
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:detectedLicenses: '{"expression":"Apache-2.0","source":"glider.sysml"}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:edges: '{"to":"pkg:sysand/tidewater-labs/buoyancy@2.1.0","constraint":"=2.1.0","syntax":"sysand"}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:edges#2: '{"to":"pkg:generic/batteries","constraint":">=0.3, <0.6","syntax":"sysand"}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:edges#3: '{"to":"pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder","constraint":"1.*","syntax":"sysand"}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:files: '{"path":"glider.sysml","hashes":[{"algorithm":"SHA-256","value":"a51494b99544e928bf7acbe9b535710e4365dc0488dd61242792cc92bf8c5d24"}]}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:id: pkg:sysand/tidewater-labs/sea-glider@1.4.0
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:keywords: marine
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:labels: '{"name":"sysand:created","value":"2026-02-03T09:00:00Z"}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:labels#2: '{"name":"sysand:metamodel","value":"https://www.omg.org/spec/SysML/20250201"}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:labels#3: '{"name":"sysand:index:Glider","value":"glider.sysml"}'
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:publisher: Tidewater Labs
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:purl: pkg:sysand/tidewater-labs/sea-glider@1.4.0
  manifest2sbom:of:Unmanaged:tidewater-labs:Sea Glider:1.4.0:supplier: '{"name":"Tidewater Labs"}'
  manifest2sbom:phases: pre-build
  manifest2sbom:tools: '{"name":"manifest2sbom","version":"devel"}'
