// Package manifest2sbom reads manifests and SBOMs into one graph, and writes it
// in another format, with a report of everything that did not fit.
//
// [Read] takes folders and files, and returns a [Result]; [Result.Write] writes
// it. A program adds a format by appending its own importer to [Importers], or by
// passing its own exporter to [Result.Export].
package manifest2sbom
