package manifest2sbom

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// Write writes the result in a built-in format, such as "spdx-json" or
// "cyclonedx-xml@1.5", and adds what was lost to the Report.
func (r *Result) Write(w io.Writer, format string) error {
	exporter, err := exporters.Find(Exporters(), format)
	if err != nil {
		return err
	}
	return r.Export(singleFile{w}, exporter, exporters.Options{})
}

// Export is Write for any exporter, with options. After an error, out may hold a
// part of the document.
//
// A program may change the graph first. An edge or a root that names no component is
// then left out, with a warning and a loss; so is, with no warning, whatever was only
// about a component that the program has removed.
func (r *Result) Export(out exporters.Output, exporter exporters.Exporter, opts exporters.Options) error {
	if r.Graph == nil {
		return errors.New("nothing was read")
	}
	format := exporter.Format()
	var repairs graph.Report
	g, err := r.stamped(r.repaired(&repairs), format.Kind)
	if err != nil {
		return err
	}
	if format.Kind == exporters.Manifest {
		g = r.withoutDoubts(g)
	}
	opts.Report = r.Report
	report, err := exporter.Export(out, g, opts)
	report.Append(repairs)
	// A manifest that drops the time we gave it has lost nothing of the input.
	if format.Kind == exporters.Manifest && r.Graph.Document.Created.IsZero() {
		report.Losses = slices.DeleteFunc(report.Losses, func(l graph.Loss) bool {
			return l.Component == "" && l.Field == "created"
		})
	}
	if format.Kind == exporters.SBOM && r.Graph.Document.Format != "" {
		noteAdded(&report, r.Graph.Document, g.Document)
	}
	for i := range report.Losses {
		report.Losses[i].Output = format.String()
	}
	r.add(report)
	return err
}

// stamped returns the graph with the facts that writing it creates: a time and,
// for an SBOM, our tool entry and an identity.
func (r *Result) stamped(original *graph.Graph, kind exporters.Kind) (*graph.Graph, error) {
	g := *original
	d := &g.Document
	if r.now.IsZero() { // the program has built the Result itself
		r.now = time.Now().Truncate(time.Second).UTC()
	}
	if d.Created.IsZero() {
		d.Created = r.now
	}
	if kind != exporters.SBOM {
		return &g, nil
	}
	us := graph.Tool{Name: version.Name, Version: version.String()}
	if !slices.Contains(d.Tools, us) {
		d.Tools = append(slices.Clip(d.Tools), us)
	}
	if r.fromManifests && len(d.Phases) == 0 {
		d.Phases = []string{"pre-build"}
	}
	if d.ID != "" {
		return &g, nil
	}
	var err error
	d.ID, err = contentID(&g)
	r.selfLinks.Follow(&g, standards())
	return &g, err
}

// noteAdded tells of the values that a converted SBOM did not bring.
func noteAdded(report *graph.Report, read, written graph.Document) {
	if read.Created.IsZero() {
		report.Infof(graph.Position{}, "added-time",
			"the SBOM has no time, and gets %s", written.Created.Format(time.RFC3339))
	}
	if read.ID == "" {
		report.Infof(graph.Position{}, "added-id",
			"the SBOM has no identity or has been changed, and gets %s", written.ID)
	}
}

// contentID returns a UUID URN that is the same for the same graph. It is marked
// as version 5, name-based, which consumers take where they refuse version 8.
func contentID(g *graph.Graph) (string, error) {
	hash := sha256.New()
	if err := encode.JSON(hash, g); err != nil {
		return "", err
	}
	u := hash.Sum(nil)
	u[6] = u[6]&0x0f | 0x50 // the version
	u[8] = u[8]&0x3f | 0x80 // the variant
	return fmt.Sprintf("urn:uuid:%x-%x-%x-%x-%x", u[:4], u[4:6], u[6:8], u[8:10], u[10:16]), nil
}

type singleFile struct{ io.Writer }

func (singleFile) WriteFile(string, []byte) error {
	return errors.New("the format is a folder of files; pass Export an output that can hold them")
}
