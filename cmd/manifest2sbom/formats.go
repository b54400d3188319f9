package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom"
)

func formatsCommand() *cli.Command {
	return &cli.Command{Name: "formats", Usage: "list the input and output formats", Action: listFormats}
}

func listFormats(c *cli.Context) error {
	w := tabwriter.NewWriter(c.App.Writer, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "INPUT (--from)\tWHAT\tFOUND IN A FOLDER AS")
	for _, importer := range manifest2sbom.Importers() {
		f := importer.Format()
		fmt.Fprintf(w, "%s\t%s\t%s\n", f.Name, f.Summary, listOrDash(f.Patterns))
	}

	fmt.Fprintln(w, "\nOUTPUT (-o)\tVERSIONS (DEFAULT FIRST)\tFILE ENDINGS")
	var names []string
	versions, endings := map[string][]string{}, map[string][]string{}
	for _, exporter := range manifest2sbom.Exporters() {
		f := exporter.Format()
		if !slices.Contains(names, f.Name) {
			names = append(names, f.Name)
		}
		versions[f.Name] = append(versions[f.Name], f.Version)
		if f.Folder {
			f.Endings = []string{"(a folder)"}
		}
		for _, ending := range f.Endings {
			if !slices.Contains(endings[f.Name], ending) {
				endings[f.Name] = append(endings[f.Name], ending)
			}
		}
	}
	for _, name := range names {
		fmt.Fprintf(w, "%s\t%s\t%s\n", name, listOrDash(versions[name]), listOrDash(endings[name]))
	}
	return w.Flush()
}

func listOrDash(items []string) string { return cmp.Or(strings.Join(items, ", "), "-") }
