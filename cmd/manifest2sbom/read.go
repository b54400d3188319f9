package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// read reads the paths as the settings say. The result is never nil.
func read(s *settings, paths []string) (*manifest2sbom.Result, error) {
	opts, err := readOptions(s)
	ofSettings := normalize.RedactedReport(s.report)
	if err == nil && ofSettings.Has(graph.Error) {
		err = errShown
	}
	if err != nil {
		return &manifest2sbom.Result{Report: ofSettings}, err
	}
	done := func() {}
	if !slices.Contains(paths, "-") || !isTerminal(s.App.Reader) { // someone may be typing
		done = showProgress(s, "reading")
	}
	result, err := manifest2sbom.Read(s.Context.Context, opts, paths...)
	done()
	collectAfterReading()
	// The SBOM may be a supplier's, which the file was not written for.
	readOneSBOM := err == nil && result.Graph.Document.Format != ""
	if readOneSBOM && s.foundFileCorrects() && !s.Bool("quiet") {
		newPrinter(s).line(rootfs.Shown(s.file), graph.Info,
			"its corrections apply to this SBOM too; --no-config leaves the SBOM as it is")
	}
	result.Report.Diagnostics = slices.Concat(ofSettings.Diagnostics, result.Report.Diagnostics)
	if s.file != "" {
		result.Files = append(result.Files, s.file)
	}
	return result, err
}

// strictness returns errGate if the report fails --strict.
func strictness(s *settings, report graph.Report) error {
	if s.on("strict") && (report.Has(graph.Warning) || len(report.Losses) > 0) {
		return errGate
	}
	return nil
}

// readOptions turns readFlags and productFlags into options.
func readOptions(s *settings) (manifest2sbom.Options, error) {
	opts := manifest2sbom.Options{
		From:          s.text("from"),
		Root:          s.text("root"),
		Outputs:       outputPaths(s),
		Stdin:         s.App.Reader,
		Exclude:       s.list("exclude"),
		ExcludeScopes: s.list("exclude-scope"),
		NoDev:         s.on("no-dev"),
		Validate:      s.validate,
		KeepGoing:     s.on("keep-going"),
		Product: manifest2sbom.Product{
			Name: s.publicText("source-name"), Version: s.publicText("source-version"),
		},
		Import: importers.Options{
			LookupEnv:    lookupEnv,
			MavenRepos:   s.list("maven-repo"),
			QompoterRepo: s.text("qompoter-repo"),
		},
	}
	if len(s.config.Rules) > 0 {
		opts.Correct = s.config.Correct
	}
	if supplier := s.publicText("source-supplier"); supplier != "" {
		opts.Product.Supplier = contact.Organization(supplier)
	}
	for _, author := range s.list("author") {
		opts.Authors = append(opts.Authors, contact.Parse(s.redacted("author", author)))
	}
	if dir, err := os.UserCacheDir(); err == nil {
		opts.Import.CacheDir = filepath.Join(dir, version.Name)
	}
	var errs [5]error
	opts.Import.Variables, errs[0] = parseMapping(s, "set")
	opts.Timestamp, errs[1] = parseTime("--timestamp", s.text("timestamp"))
	opts.Now, errs[2] = parseTime("SOURCE_DATE_EPOCH", os.Getenv("SOURCE_DATE_EPOCH"))
	opts.Labels, errs[3] = parseLabels(s)
	opts.Import.Columns, errs[4] = parseMapping(s, "column")
	return opts, errors.Join(errs[:]...)
}

// outputPaths returns the paths that the run writes to. The shell may have sent
// standard output to a file in a folder that is searched.
func outputPaths(s *settings) []string {
	paths := []string{"/dev/stdout"}
	for _, value := range s.list("output") {
		_, path := splitOutput(value)
		paths = append(paths, path)
	}
	return append(paths, s.text("report"))
}

// lookupEnv keeps the API key from a manifest that names it as a variable.
func lookupEnv(name string) (string, bool) {
	if strings.EqualFold(name, keyVariable) {
		return "", false
	}
	return os.LookupEnv(name)
}

func parseMapping(s *settings, flag string) (map[string]string, error) {
	values := map[string]string{}
	for _, assignment := range s.list(flag) {
		name, value, err := splitAssignment(flag, assignment)
		if err != nil {
			return nil, err
		}
		values[name] = value
	}
	return values, nil
}

func parseLabels(s *settings) (labels []graph.Label, err error) {
	for _, assignment := range s.list("label") {
		name, value, err := splitAssignment("label", s.redacted("label", assignment))
		if err != nil {
			return nil, err
		}
		labels = append(labels, graph.Label{Name: name, Value: value})
	}
	return labels, nil
}

func splitAssignment(flag, assignment string) (name, value string, err error) {
	name, value, ok := strings.Cut(assignment, "=")
	if !ok || name == "" {
		return "", "", fmt.Errorf("--%s %s has no name and value; write NAME=VALUE", flag, assignment)
	}
	return name, value, nil
}

// parseTime reads seconds since 1970, or a date.
func parseTime(source, text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	t, ok := timestamp.Parse(text)
	if seconds, err := strconv.ParseInt(text, 10, 64); err == nil && (!ok || source == "SOURCE_DATE_EPOCH") {
		t = time.Unix(seconds, 0).UTC()
		ok = seconds >= 0 && t.Year() <= 9999
	}
	if !ok {
		return t, fmt.Errorf("%s is %q, which is no time; "+
			"write it as 2026-01-31T12:00:00Z, or as seconds since 1970", source, text)
	}
	return t, nil
}
