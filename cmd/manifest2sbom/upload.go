package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/upload"
	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

const keyVariable = "DTRACK_API_KEY"

func uploadCommand() *cli.Command {
	return &cli.Command{
		Name:      "upload",
		Usage:     "send the inputs to Dependency-Track as one CycloneDX document",
		ArgsUsage: "[PATH... | -]",
		Description: `The API key comes from ` + keyVariable + ` or --api-key-file.

Examples:
   manifest2sbom upload --url https://dtrack.example.com --auto-create --wait
   manifest2sbom upload --url https://dtrack.example.com --project-name shop --project-version 2.1 supplier.spdx.json`,
		Flags: slices.Concat(
			[]cli.Flag{
				textFlag("url", "the `URL` of the API server"),
				textFlag("api-key-file", "read the API key from `FILE`"),
				textFlag("ca-file", "also trust the certificate authorities in the PEM `FILE`"),
				textFlag("project", "the project's `UUID`"),
				textFlag("project-name", "the project's `NAME` (default: the root's)"),
				textFlag("project-version", "the project's `VERSION` (default: the root's)"),
				switchFlag("auto-create", "create the project if there is none"),
				textFlag("parent", "the `UUID` of a new project's parent"),
				textFlag("parent-name", "the `NAME` of a new project's parent"),
				textFlag("parent-version", "the `VERSION` of a new project's parent"),
				switchFlag("latest", "mark a new project as the latest version"),
				listFlag("tag", "add the tag `NAME` to the project; "+
					"with a key that cannot read the project, it replaces the other tags"),
				switchFlag("wait", "wait until the project shows that the import succeeded"),
				&cli.DurationFlag{
					Name: "timeout", Value: 10 * time.Minute, EnvVars: variable("timeout"),
					Usage: "give up after `DURATION`",
				},
				&cli.IntFlag{
					Name: "retries", Value: 3, EnvVars: variable("retries"),
					Usage: "send a request again up to `N` times after a passing fault",
				},
				textFlag("spec-version", "the CycloneDX `VERSION` to send (default: 1.6, less for an old server)"),
				textFlag("server-version", "the `VERSION` of Dependency-Track (default: what the server says)"),
			},
			lossFlags(), readFlags(), productFlags(), messageFlags()),
		Action: runUpload,
	}
}

func runUpload(c *cli.Context) error {
	s := loadSettings(c, c.Args().Slice())
	client, err := newClient(c)
	if err != nil {
		return err
	}
	result, err := read(s, c.Args().Slice())
	if err != nil {
		return newPrinter(s).failure(result.Report, err)
	}

	ctx, cancel := context.WithTimeout(c.Context, c.Duration("timeout"))
	defer cancel()
	options := uploadOptions(c, result.Graph)
	document, err := prepareUpload(ctx, s, client, result, options)
	if err != nil {
		return newPrinter(s).failure(result.Report, explainTimeout(c, err))
	}
	newPrinter(s).report(result.Report)

	done := showProgress(s, "uploading")
	receipt, err := client.Upload(ctx, document.server, document.bom, options)
	done()
	var afterwards graph.Report
	for _, warning := range receipt.Warnings {
		afterwards.Warnf(graph.Position{}, "upload", "%s", warning)
	}
	newPrinter(s).report(afterwards)
	if err != nil {
		return explainTimeout(c, err)
	}
	_, err = io.WriteString(c.App.Writer, describeUpload(options, receipt)+describeUnmatched(document.faults))
	return err
}

// prepareUpload returns the document for the server, or an error if it must not be
// sent. It adds what it has to say to the result's report.
func prepareUpload(
	ctx context.Context, s *settings, client *upload.Client, result *manifest2sbom.Result, options upload.Options,
) (*serverDocument, error) {
	if err := cmp.Or(options.Check(), strictness(s, result.Report)); err != nil {
		return nil, err
	}
	server, err := askServer(ctx, s, client, &result.Report)
	if err != nil {
		return nil, err
	}
	document, err := documentFor(server, s, result)
	if err != nil {
		return nil, err
	}
	result.Report = document.report
	for _, message := range options.Ignored(server) {
		result.Report.Warnf(graph.Position{}, "ignored-flag", "%s", message)
	}
	reportFaults(document.faults, &result.Report)
	if result.Report.Has(graph.Error) {
		result.Report.Errorf(graph.Position{}, "not-sent", "nothing was sent; the limits are those of %s", server)
		return nil, errShown
	}
	return document, strictness(s, result.Report)
}

func askServer(
	ctx context.Context, s *settings, client *upload.Client, report *graph.Report,
) (dependencytrack.Server, error) {
	if s.text("server-version") != "" {
		return assumedServer(s)
	}
	server, isKnown, err := client.Server(ctx)
	if err != nil || isKnown {
		return server, err
	}
	report.Infof(graph.Position{}, "server-version",
		"the server does not name its version, so it is taken for %s; --server-version says otherwise",
		dependencytrack.Default())
	return dependencytrack.Default(), nil
}

// reportFaults leaves out those of matching, which describeUnmatched sums up.
func reportFaults(faults []dependencytrack.Fault, report *graph.Report) {
	for _, fault := range faults {
		var at graph.Position
		if fault.Component != nil {
			at = fault.Component.Origin
		}
		switch fault.Effect {
		case dependencytrack.Fails, dependencytrack.Empties:
			report.Errorf(at, string(fault.Effect), "%s", fault.Message)
		case dependencytrack.Cut, dependencytrack.Dropped:
			report.Warnf(at, string(fault.Effect), "%s", fault.Message)
		case dependencytrack.Unmatched, dependencytrack.Misses:
		}
	}
}

func explainTimeout(c *cli.Context, err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("the server did not finish within %s, and may yet do so; raise --timeout",
			c.Duration("timeout"))
	}
	return err
}

func describeUpload(options upload.Options, receipt upload.Receipt) string {
	details := fmt.Sprintf("token %q", receipt.Token)
	if options.Project.UUID == "" && receipt.ProjectUUID != "" {
		details = "project " + receipt.ProjectUUID + ", " + details
	}
	if options.Wait {
		return fmt.Sprintf("Imported into %q (%s).\n", options.Project, details)
	}
	return fmt.Sprintf("Queued for %q (%s). The import can still fail; --wait confirms it.\n", options.Project, details)
}

// describeUnmatched keeps "no findings" on the server from passing for "checked".
func describeUnmatched(faults []dependencytrack.Fault) string {
	count := 0
	for _, fault := range faults {
		if fault.Effect == dependencytrack.Unmatched {
			count++
		}
	}
	const format = "No public source can match a vulnerability to %d %s; check --profile dependency-track names %s.\n"
	switch count {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf(format, count, "component", "it")
	}
	return fmt.Sprintf(format, count, "components", "them")
}

func newClient(c *cli.Context) (*upload.Client, error) {
	if c.String("url") == "" {
		return nil, errors.New("upload needs a server; give --url")
	}
	key, err := apiKey(c)
	if err != nil {
		return nil, err
	}
	var authorities []byte
	if name := c.String("ca-file"); name != "" {
		authorities, err = os.ReadFile(name)
		if err != nil {
			return nil, fmt.Errorf("cannot read --ca-file: %w", err)
		}
	}
	client, err := upload.NewClient(c.String("url"), key, authorities)
	if err != nil {
		return nil, err
	}
	client.Retries = c.Int("retries")
	return client, nil
}

func apiKey(c *cli.Context) (string, error) {
	key := os.Getenv(keyVariable)
	if name := c.String("api-key-file"); name != "" {
		data, err := os.ReadFile(name)
		if err != nil {
			// The name stays out of the message: it may be the key, given by mistake.
			return "", fmt.Errorf("cannot read --api-key-file: %w", errors.Unwrap(err))
		}
		key = charset.Decode(data, graph.Position{}, &graph.Report{})
	}
	key = strings.TrimSpace(key)
	if key == "" {
		return "", errors.New("upload needs an API key; set " + keyVariable + ", or give --api-key-file")
	}
	return key, nil
}

func uploadOptions(c *cli.Context, g *graph.Graph) upload.Options {
	root := &graph.Component{}
	if len(g.Document.Roots) == 1 {
		root = g.ByID()[g.Document.Roots[0]]
	}
	name := cmp.Or(c.String("project-name"), root.Name)
	version := cmp.Or(c.String("project-version"), root.Version)
	return upload.Options{
		Project:    upload.NewProject(c.String("project"), name, version),
		Parent:     upload.NewProject(c.String("parent"), c.String("parent-name"), c.String("parent-version")),
		AutoCreate: c.Bool("auto-create"),
		Latest:     c.Bool("latest"),
		Tags:       c.StringSlice("tag"),
		Wait:       c.Bool("wait"),
	}
}
