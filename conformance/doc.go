// Package conformance has only tests. They put what manifest2sbom writes before
// the tools that consume it, and compare what each tool saw with the graph.
package conformance
