package discover

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

func (f *finder) recognize(job *Job) {
	in := job.Input
	if f.From != "" && len(f.Importers) == 1 {
		job.Importer = f.Importers[0]
	} else {
		likeliest := slices.Concat(f.primaryByName(in.Path), f.importersWhere(isSBOMFormat), f.byName(in.Path))
		job.Importer = detect(append(likeliest, f.Importers...), in)
	}
	switch {
	case job.Importer == nil && f.From != "":
		job.Importer = f.Importers[0]
	case job.Importer == nil:
		f.explainUnknown(job)
	case !readsSBOMs(job.Importer) && len(in.Content) > limit.Manifest && !charset.IsZIP(in.Content):
		job.errorf("limit", "%v", limit.TooLarge(limit.Manifest))
	}
}

// explainUnknown prefers a syntax error, which is likelier to be the cause.
func (f *finder) explainUnknown(job *Job) {
	in := job.Input
	content := strings.TrimSpace(in.Content)
	named := f.byName(in.Path)
	looksLikeJSON := content == "" || content[0] == '{' || strings.HasSuffix(in.Path, ".json")
	if (looksLikeJSON || len(named) > 0) && len(content) <= limit.Manifest {
		if _, ok := parse.File(in.Path, in.Content, in.Report, parse.Options{}); !ok {
			return
		}
	}
	if len(named) > 0 {
		job.errorf("unknown-format", "the file has the name of a %s manifest and not its content; "+
			"if it is one, say so with --from %[1]s", named[0].Format().Name)
		return
	}
	known := strings.Join(formatNames(f.Importers), ", ")
	job.errorf("unknown-format", "the content is in no known format; if it is one of %s, say so with --from", known)
}

// byName returns the importers that have a pattern for a file's name.
func (f *finder) byName(name string) []importers.Importer {
	return f.importersWhere(func(format importers.Format) bool { return format.Matches(name) })
}

// primaryByName leaves out the supplementary formats, whose names an SBOM may have too.
func (f *finder) primaryByName(name string) []importers.Importer {
	return slices.DeleteFunc(f.byName(name), isSupplementary)
}

func isSupplementary(importer importers.Importer) bool { return importer.Format().Supplementary }

func (f *finder) importersWhere(wanted func(importers.Format) bool) []importers.Importer {
	return slices.DeleteFunc(slices.Clone(f.Importers), func(i importers.Importer) bool { return !wanted(i.Format()) })
}

func readsSBOMs(importer importers.Importer) bool { return isSBOMFormat(importer.Format()) }

func isSBOMFormat(format importers.Format) bool { return len(format.Patterns) == 0 }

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
		names = append(names, importer.Format().Name)
	}
	return distinct.Items(names)
}
