// Package conformance has only tests. They put what manifest2sbom writes before
// the tools that consume it, and compare what each tool saw with the graph.
//
// The first run installs the pinned judges into the user's cache; the rest is offline.
// A missing judge is a failure, and each has tests in which it rejects a broken file.
//
//	go test -run 'TestSPDX2/random/7' -artifacts .   # keeps the files in _artifacts/
//	go run ./cmd/judge spdx ../sbom.spdx.json        # one judge on any file; -json prints what it saw
//
// The judges have limits:
//
//   - cyclonedx-core-java lets a repeated bom-ref, a dangling edge and a bad purl through
//     in JSON, so the tests look for those. Its licence list is newer than that of a
//     released Dependency-Track.
//   - spdx3-validate takes seconds for the smallest file. So jsonschema-rs runs its schema,
//     and the model's axioms are copied once. Schema, context and model come from
//     org.spdx:spdx-v3jsonld-store 1.0.1.
//   - builder-tool's downloads are turned to a local folder. Sysand's model files are empty.
//   - The imitation of ORT is stricter than ORT on repeated ids, cycles, YAML anchors,
//     repeated keys and URLs that cannot be cloned. It maps no licence names and applies no
//     curations. It refuses a sourceArtifact with no hash and takes "hash: null", as ORT's
//     parser libraries do, although ORT's schema says otherwise.
package conformance
