package discover

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

func (g *gatherer) recognize(job *Job) {
	in := job.Input
	if g.From != "" && len(g.Importers) == 1 {
		job.Importer = g.Importers[0]
	} else {
		job.Importer = detect(slices.Concat(g.byName(in.Path), g.Importers), in)
	}
	switch {
	case job.Importer == nil && g.From != "":
		job.Importer = g.Importers[0]
	case job.Importer == nil:
		g.explainUnknown(job)
	case !readsSBOMs(job.Importer) && len(in.Content) > limit.Manifest && !charset.IsZIP(in.Content):
		job.errorf("limit", "%v", limit.TooLarge(limit.Manifest))
	}
}

// explainUnknown prefers a syntax error, which is likelier to be the cause.
func (g *gatherer) explainUnknown(job *Job) {
	in := job.Input
	start := strings.TrimSpace(in.Content)
	if (start == "" || start[0] == '{' || strings.HasSuffix(in.Path, ".json") || len(g.byName(in.Path)) > 0) && len(start) <= limit.Manifest {
		if _, ok := parse.File(in.Path, in.Content, in.Report, parse.Options{}); !ok {
			return
		}
	}
	if named := g.byName(in.Path); len(named) > 0 {
		job.errorf("unknown-format", "the file has the name of a %s manifest and not its content; if it is one, say so with --from %[1]s", named[0].Format().Name)
		return
	}
	job.errorf("unknown-format", "the content is in no known format; if it is one of %s, say so with --from", strings.Join(formatNames(g.Importers), ", "))
}

func (g *gatherer) byName(name string) []importers.Importer {
	return slices.DeleteFunc(slices.Clone(g.Importers), func(i importers.Importer) bool { return !i.Format().Matches(name) })
}

func readsSBOMs(importer importers.Importer) bool { return len(importer.Format().Patterns) == 0 }

func detect(candidates []importers.Importer, in *importers.Input) importers.Importer {
	for _, importer := range candidates {
		if importer.Detect(in) {
			return importer
		}
	}
	return nil
}

func formatNames(list []importers.Importer) []string {
	var names []string
	for _, importer := range list {
		if name := importer.Format().Name; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
