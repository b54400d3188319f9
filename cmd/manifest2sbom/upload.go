package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/upload"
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
   manifest2sbom upload --url https://dtrack.example.com --project-name shop --project-version 2.1.0 supplier.spdx.json`,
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
				listFlag("tag", "give the project the tag `NAME`"),
				switchFlag("wait", "wait until the project shows that the import succeeded"),
				&cli.DurationFlag{Name: "timeout", Value: 10 * time.Minute, Usage: "give up after `DURATION`", EnvVars: variable("timeout")},
				&cli.IntFlag{Name: "retries", Value: 3, Usage: "send a request again up to `N` times after a passing fault", EnvVars: variable("retries")},
				&cli.StringFlag{Name: "spec-version", Value: "1.6", Usage: "the CycloneDX `VERSION` to send", EnvVars: variable("spec-version")},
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
	exporter, err := exporters.Find(manifest2sbom.Exporters(), "cyclonedx-json@"+c.String("spec-version"))
	if err != nil {
		return err
	}
	var bom bytes.Buffer
	result, err := read(s, c.Args().Slice())
	if err == nil {
		err = result.Export(target{Writer: &bom}, exporter, exporters.Options{Plain: s.on("plain")})
	}
	if err = cmp.Or(err, strictness(s, result.Report)); err != nil {
		return newPrinter(s).failure(result.Report, err)
	}
	newPrinter(s).report(result.Report)

	upload := newUpload(c, result.Graph, bom.Bytes())
	ctx, cancel := context.WithTimeout(c.Context, c.Duration("timeout"))
	defer cancel()
	done := showProgress(s, "uploading")
	token, err := client.Upload(ctx, upload)
	switch done(); {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("the server did not finish within %s, and may yet do so; raise --timeout", c.Duration("timeout"))
	case err != nil:
		return err
	case upload.Wait:
		_, err = fmt.Fprintf(c.App.Writer, "Imported into %q (token %q).\n", upload.Project, token)
	default:
		_, err = fmt.Fprintf(c.App.Writer, "Queued for %q (token %q). The import can still fail; --wait confirms it.\n", upload.Project, token)
	}
	return err
}

func newClient(c *cli.Context) (*upload.Client, error) {
	if c.String("url") == "" {
		return nil, errors.New("upload needs a server; give --url")
	}
	key := os.Getenv(keyVariable)
	if name := c.String("api-key-file"); name != "" {
		data, err := os.ReadFile(name)
		if err != nil {
			// The name stays out of the message: it may be the key, given by mistake.
			return nil, fmt.Errorf("cannot read --api-key-file: %w", errors.Unwrap(err))
		}
		key = charset.Decode(data, graph.Position{}, &graph.Report{})
	}
	if key = strings.TrimSpace(key); key == "" {
		return nil, errors.New("upload needs an API key; set " + keyVariable + ", or give --api-key-file")
	}
	var authorities []byte
	if name := c.String("ca-file"); name != "" {
		var err error
		if authorities, err = os.ReadFile(name); err != nil {
			return nil, fmt.Errorf("cannot read --ca-file: %w", err)
		}
	}
	client, err := upload.NewClient(c.String("url"), key, authorities)
	if err == nil {
		client.Retries = c.Int("retries")
	}
	return client, err
}

func newUpload(c *cli.Context, g *graph.Graph, bom []byte) upload.Upload {
	root := &graph.Component{}
	if len(g.Document.Roots) == 1 {
		root = g.ByID()[g.Document.Roots[0]]
	}
	return upload.Upload{
		BOM:     bom,
		Project: upload.Project{UUID: c.String("project"), Name: cmp.Or(c.String("project-name"), root.Name), Version: cmp.Or(c.String("project-version"), root.Version)},
		Parent:  upload.Project{UUID: c.String("parent"), Name: c.String("parent-name"), Version: c.String("parent-version")},
		Tags:    c.StringSlice("tag"), AutoCreate: c.Bool("auto-create"), Latest: c.Bool("latest"), Wait: c.Bool("wait"),
	}
}
