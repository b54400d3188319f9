// Package tolerate lets an importer go on without a part of its input.
package tolerate

import "github.com/manifest2sbom/manifest2sbom/graph"

// Errors calls read, and turns the errors that it adds to the report into
// warnings. It returns false if there were any: the caller must then leave out
// what was read, and mark its result incomplete.
func Errors(report *graph.Report, read func()) (ok bool) {
	start := len(report.Diagnostics)
	read()
	ok = true
	for i := start; i < len(report.Diagnostics); i++ {
		if d := &report.Diagnostics[i]; d.Severity == graph.Error {
			d.Severity = graph.Warning
			ok = false
		}
	}
	return ok
}

// ErrorsIf is [Errors] if lenient is true. Otherwise it only calls read, whose
// errors then fail the import.
func ErrorsIf(lenient bool, report *graph.Report, read func()) (ok bool) {
	if lenient {
		return Errors(report, read)
	}
	read()
	return true
}
