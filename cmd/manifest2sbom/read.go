package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/timestamp"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// readOptions turns readFlags and productFlags into options.
func readOptions(c *cli.Context) (manifest2sbom.Options, error) {
	opts := manifest2sbom.Options{
		From: c.String("from"), Root: c.String("root"), Stdin: c.App.Reader,
		Exclude: c.StringSlice("exclude"), ExcludeScopes: c.StringSlice("exclude-scope"),
		NoDev: c.Bool("no-dev"), KeepGoing: c.Bool("keep-going"),
		Import:  importers.Options{LookupEnv: os.LookupEnv, MavenRepos: c.StringSlice("maven-repo"), QompoterRepo: c.String("qompoter-repo")},
		Product: manifest2sbom.Product{Name: c.String("source-name"), Version: c.String("source-version")},
	}
	if supplier := c.String("source-supplier"); supplier != "" {
		opts.Product.Supplier = contact.Parse(supplier)
		opts.Product.Supplier.Kind = graph.Organization
	}
	for _, author := range c.StringSlice("author") {
		opts.Authors = append(opts.Authors, contact.Parse(author))
	}
	if dir, err := os.UserCacheDir(); err == nil {
		opts.Import.CacheDir = filepath.Join(dir, version.Name)
	}
	var errs [3]error
	opts.Import.Variables, errs[0] = parseVariables(c.StringSlice("set"))
	opts.Timestamp, errs[1] = parseTime("--timestamp", c.String("timestamp"))
	opts.Now, errs[2] = parseTime("SOURCE_DATE_EPOCH", os.Getenv("SOURCE_DATE_EPOCH"))
	return opts, errors.Join(errs[:]...)
}

func parseVariables(assignments []string) (map[string]string, error) {
	variables := map[string]string{}
	for _, assignment := range assignments {
		name, value, ok := strings.Cut(assignment, "=")
		if !ok || name == "" {
			return nil, fmt.Errorf("--set %s has no name and value; write NAME=VALUE", assignment)
		}
		variables[name] = value
	}
	return variables, nil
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
		return t, fmt.Errorf("%s is %q, which is no time; write it as 2026-01-31T12:00:00Z, or as seconds since 1970", source, text)
	}
	return t, nil
}
