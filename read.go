package manifest2sbom

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"strconv"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/cespare/xxhash/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/discover"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/merge"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// Result is what [Read] found.
type Result struct {
	// Graph holds the facts of the inputs. It is nil if Read failed.
	Graph *graph.Graph
	// Report holds the diagnostics and losses of Read, and of each export since.
	Report graph.Report
	// Files are the absolute paths of all the files that were read.
	Files []string

	now           time.Time
	fromManifests bool
	// read is the graph as Read returned it.
	read      snapshot
	selfLinks refs.SelfLinks
	// doubted are the IDs of the roots that would be complete, but for supplementary lists
	// and manifests that were not read.
	doubted []string
}

// Read imports folders, manifests and SBOMs, and merges them into one graph. With
// no path it searches the working directory.
//
// The result is never nil: after an error, its Report says what went wrong.
func Read(ctx context.Context, opts Options, paths ...string) (*Result, error) {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	if opts.Importers == nil {
		opts.Importers = Importers()
	}
	r := &Result{now: cmp.Or(opts.Now, time.Now().Truncate(time.Second)).UTC()}
	var discovered graph.Report
	found := discover.Inputs(ctx, paths, discover.Options{
		Importers: opts.Importers,
		Import:    opts.Import,
		From:      opts.From,
		Root:      opts.Root,
		Stdin:     opts.Stdin,
		Exclude:   opts.Exclude,
		Outputs:   opts.Outputs,
	}, &discovered)
	defer found.Close()
	r.add(discovered)

	var inputs []merge.Input
	if !r.Report.Has(graph.Error) {
		inputs = r.importAll(ctx, found, opts)
	}
	r.Files = found.Opened()
	if ctx.Err() == nil && !r.Report.Has(graph.Error) {
		r.assemble(inputs, found, opts)
	}
	if err := cmp.Or(ctx.Err(), r.failure()); err != nil {
		r.Graph = nil
		return r, err
	}
	return r, nil
}

// importAll returns the graphs of the inputs that could be read.
func (r *Result) importAll(ctx context.Context, found *discover.Found, opts Options) []merge.Input {
	importJobs := func(jobs []*discover.Job) []*graph.Graph { return importEach(ctx, jobs, opts) }
	graphs := found.Graphs(importJobs, opts.KeepGoing)
	if ctx.Err() != nil {
		return nil
	}

	var inputs []merge.Input
	anyRead := slices.ContainsFunc(graphs, func(g *graph.Graph) bool { return g != nil })
	for i, job := range found.Jobs {
		report := job.Report()
		if graphs[i] != nil {
			dropCovered(found, job, graphs[i])
			inputs = append(inputs, inputOf(job, graphs[i]))
		} else if job.Input.KeepGoing && anyRead {
			skip(&report, job.Name())
		}
		r.add(report)
	}
	// A file that two projects lead to is read twice.
	r.Report.Diagnostics = distinct.Items(r.Report.Diagnostics)
	r.Report.Losses = distinct.Items(r.Report.Losses)
	return inputs
}

func inputOf(job *discover.Job, g *graph.Graph) merge.Input {
	job.ShowOrigins(g)
	in := merge.Input{Graph: g, File: job.Name(), RootDir: job.Input.RootDir}
	in.Format, in.Folder, in.Supplementary = job.Importer.Format().Name, job.Folder, job.Supplementary
	in.HasNoScopes = hasNoScopes(job.Importer.Format())
	in.IsManifest = len(job.Importer.Format().Patterns) > 0
	switch {
	case in.IsManifest:
		// Two copies of one manifest are two projects.
	case g.Document.ID != "":
		in.Source = g.Document.ID
	default:
		in.Source = strconv.FormatUint(xxhash.Sum64String(job.Input.Content), 16)
	}
	return in
}

// assemble makes the result's graph of the inputs.
func (r *Result) assemble(inputs []merge.Input, found *discover.Found, opts Options) {
	r.fromManifests = !slices.ContainsFunc(inputs, func(in merge.Input) bool { return !in.IsManifest })
	joined, ofFolders := merge.NameProjects(inputs)
	from := provenance{
		folder:     found.Folder,
		ofFolders:  ofFolders,
		singleSBOM: len(found.Jobs) == 1 && !r.fromManifests,
		several:    len(inputs)-joined > 1,
		skipped:    len(inputs) < len(found.Jobs),
	}

	var report graph.Report
	merge.WarnOfOtherCommits(inputs, &report)
	complete := completeProjects(inputs)
	if len(inputs) == 1 {
		r.Graph = inputs[0].Graph
	} else {
		merged := merge.Graphs(inputs, standards(), &report)
		r.Graph, r.selfLinks, from.loose = merged.Graph, merged.SelfLinks, merged.Loose
	}
	if from.skipped || found.Incomplete {
		r.Graph.Document.Incomplete = true
	}
	changed := adjust(r.Graph, opts, from, &report)
	if changed && r.Graph.Document.ID != "" {
		r.selfLinks = refs.FindSelfLinks(r.Graph, standards())
	}
	if changed { // it is another document now, and must not pass for the one it came from
		edit.Derive(&r.Graph.Document)
	}
	r.add(report)
	for _, c := range complete {
		if c.Dependencies == graph.Unknown {
			r.doubted = append(r.doubted, c.ID)
		}
	}
	r.noteUnread(found.Unread)
	r.read = takeSnapshot(r.Graph)
}

func importEach(ctx context.Context, jobs []*discover.Job, opts Options) []*graph.Graph {
	graphs := make([]*graph.Graph, len(jobs))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, job := range jobs {
		group.Go(func() error {
			if opts.Validate && ctx.Err() == nil {
				validateOne(job)
			}
			graphs[i] = importOne(ctx, job)
			return nil
		})
	}
	_ = group.Wait() // a job's faults are in its report
	return graphs
}

func validateOne(job *discover.Job) {
	in := job.Input
	at := graph.Position{File: in.Path}
	validator, isValidator := job.Importer.(importers.Validator)
	switch {
	case in.Report.Has(graph.Error):
		validate.CannotJudge(in.Report, at, "it cannot be read, or is in no known format")
	case !isValidator:
		validate.CannotJudge(in.Report, at, "its format has no schema here ("+job.Importer.Format().Summary+")")
	default:
		validate.Encoding(in.Report)
		validator.Validate(in)
	}
}

// importOne returns nil if the job fails.
func importOne(ctx context.Context, job *discover.Job) *graph.Graph {
	in := job.Input
	at := graph.Position{File: in.Path}
	if in.Report.Has(graph.Error) || ctx.Err() != nil {
		return nil
	}
	g := job.Importer.Import(ctx, in)
	switch {
	case in.Report.Has(graph.Error):
		return nil
	case g == nil:
		in.Report.Errorf(at, "no-result",
			"the %s importer gave no result and no reason; report this as a bug", job.Importer.Format().Name)
		return nil
	}
	normalize.Graph(g, in.Path, in.Report)
	if g.Document.Format != "" {
		normalize.WarnOfRanges(g, in.Report)
	}
	in.Report.Infof(at, "read", "read as %s; components: %d", job.Importer.Format().Name, len(g.Components))
	return g
}

// skip turns the errors of a failed input into warnings.
func skip(report *graph.Report, file string) {
	for i, d := range report.Diagnostics {
		if d.Severity == graph.Error {
			report.Diagnostics[i].Severity = graph.Warning
		}
	}
	report.Warnf(graph.Position{File: file}, "skipped",
		"the file is skipped, and the result is incomplete; mend the faults above")
	report.Losses = []graph.Loss{{Field: "input", Reason: file + " could not be read"}}
}

// add takes a report into the result's. Messages quote their input, so they are
// where a credential could still get out.
func (r *Result) add(report graph.Report) { r.Report.Append(normalize.RedactedReport(report)) }

func (r *Result) failure() error {
	var errs []error
	for _, d := range r.Report.Diagnostics {
		if d.Severity == graph.Error {
			errs = append(errs, errors.New(d.String()))
		}
	}
	return errors.Join(errs...)
}
