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
      - id: Unmanaged::tide-gauge:2.4.0
        definition_file_path: project.yaml
        declared_licenses: []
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
        description: Reads water levels from harbour sensors
        homepage_url: ""
        scope_names:
          - compile
          - package
          - test
    packages:
      - id: Maven:com.example.net:wire-codec:3.1.0
        purl: pkg:maven/com.example.net/wire-codec@3.1.0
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
          manifest2sbom:id: pkg:maven/com.example.net/wire-codec@3.1.0
      - id: Maven:org.example.testing:console-runner:1.7.0
        purl: pkg:maven/org.example.testing/console-runner@1.7.0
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
          manifest2sbom:id: pkg:maven/org.example.testing/console-runner@1.7.0
      - id: Maven:com.example.io:serial-port:1.10
        purl: pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64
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
          manifest2sbom:id: pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64
    dependency_graphs:
      Unmanaged:
        packages:
          - Maven:com.example.net:wire-codec:3.1.0
          - Maven:com.example.io:serial-port:1.10
          - Maven:org.example.testing:console-runner:1.7.0
        scopes:
          ":tide-gauge:2.4.0:compile":
            - root: 0
          ":tide-gauge:2.4.0:package":
            - root: 0
            - root: 1
          ":tide-gauge:2.4.0:test":
            - root: 0
            - root: 2
        nodes:
          - {}
          - pkg: 1
          - pkg: 2
scanner: null
advisor: null
evaluator: null
resolved_configuration: {}
labels:
  manifest2sbom:id: urn:uuid:8c543233-5d0a-558d-8c06-f42589124731
  manifest2sbom:incomplete: "true"
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:dependencies: complete
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:edges: '{"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"compile","class":"runtime","labels":[{"name":"builder:key","value":"wire"}]}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:edges#2: '{"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"test","class":"test","labels":[{"name":"builder:key","value":"wire"}]}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:edges#3: '{"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"package","class":"runtime","labels":[{"name":"builder:key","value":"wire"}]}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:edges#4: '{"to":"pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64","scope":"package","class":"runtime","labels":[{"name":"builder:key","value":"serial"},{"name":"builder:ignore_transients","value":"true"}]}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:edges#5: '{"to":"pkg:maven/org.example.testing/console-runner@1.7.0","scope":"test","class":"test","labels":[{"name":"builder:key","value":"junit5"}]}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:id: pkg:generic/tide-gauge@2.4.0
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:labels: '{"name":"builder:language","value":"java"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:labels#2: '{"name":"builder:order","value":"[\"wire\",\"serial\",\"junit5\"]"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:labels#3: '{"name":"builder:section:vars","value":"{\"wire_version\":\"3.1.0\"}"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:labels#4: '{"name":"builder:section:conflicts","value":"{\"com.example.net:buffers\":{\"action\":\"newer\",\"warn\":false}}"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:labels#5: '{"name":"builder:section:conditions","value":"{\"files\":{\"wire-codec-3.1.0.jar\":{\"signature\":\"warn\"}}}"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:labels#6: '{"name":"builder:section:package","value":"{\"entry_point\":\"com.example.tide.Main\",\"fat_jar\":true}"}'
  manifest2sbom:of:Unmanaged::tide-gauge:2.4.0:purl: pkg:generic/tide-gauge@2.4.0
  manifest2sbom:phases: pre-build
  manifest2sbom:tools: '{"name":"manifest2sbom","version":"devel"}'
