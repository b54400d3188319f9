package main

import (
	"fmt"
	"os"
	"strings"
)

// small is the number of components that the scaling rows multiply by ten.
const small = 10_000

// growth is a row that compares one job at two sizes.
type growth struct {
	name string
	// prepare makes an input of n components, and returns the command.
	prepare func(n int) (command, error)
}

func (b *bench) scaling() error {
	t := table{
		head: []string{
			"Ten times the input", fmt.Sprint(small, " components"), fmt.Sprint(10*small, " components"),
			"Time (at most 12, aim 10)", "Memory (the same)",
		},
	}
	for _, row := range b.growths() {
		if !b.rows.MatchString(row.name) {
			continue
		}
		less, err := row.prepare(small)
		if err != nil {
			return err
		}
		more, err := row.prepare(10 * small)
		if err != nil {
			return err
		}
		f, err := sideBySide(5, less, more)
		if err != nil {
			return err
		}
		t.row(row.name, f[0], f[1], atMost(12, ratio(f[1].wall, f[0].wall)), atMost(12, ratio(f[1].peak, f[0].peak)))
	}
	return nil
}

// growths pair an importer with the cheapest output, and an exporter with the
// cheapest input.
func (b *bench) growths() (rows []growth) {
	sboms := []string{
		"cyclonedx-json", "cyclonedx-xml", "spdx-json", "spdx-tag-value", "spdx-yaml", "spdx-json@3.0.1", "ort-json",
		"ort-yaml",
	}
	for _, format := range sboms {
		rows = append(rows, growth{"import " + format, func(n int) (command, error) {
			input, err := b.converted(format, n)
			return ours(n, "table", input), err
		}})
	}
	for _, m := range manifests() {
		rows = append(rows, growth{"import " + m.format, func(n int) (command, error) {
			dir, err := b.project(m, n)
			return ours(n, "table", dir), err
		}})
	}
	for _, format := range append(sboms, "table", "tree", "csv", "html") {
		rows = append(rows, growth{"export " + format, func(n int) (command, error) {
			input, err := b.sbom(cycloneDX, n)
			return ours(n, format, input), err
		}})
	}
	// ORT reads no more than 3 MiB of YAML, so we write no more.
	rows = append(rows, growth{
		"export ortproject, a hundredth as many",
		func(n int) (command, error) { return b.exportManifest("ortproject", n/100) },
	})
	for _, format := range []string{"ortproject-json", "sysand", "builder", "qompoter", "licensed"} {
		rows = append(rows, growth{
			"export " + format, func(n int) (command, error) { return b.exportManifest(format, n) },
		})
	}
	return append(rows,
		growth{"merge of two SBOMs", b.mergeTwo},
		growth{"merge of SBOMs of 30 components", b.mergeMany},
		growth{"diff", b.diff},
	)
}

func (b *bench) exportManifest(format string, n int) (command, error) {
	input := fmt.Sprintf("direct-%d.json", n)
	return ours(n, format, input), b.once(input, func() error {
		return writeJSON(input, cycloneDX.document(directJars(n)))
	})
}

// converted returns the generated SBOM in any format that manifest2sbom writes.
func (b *bench) converted(format string, n int) (string, error) {
	input, err := b.sbom(cycloneDX, n)
	if err != nil {
		return "", err
	}
	path := fmt.Sprintf("converted-%d-%s", n, strings.ReplaceAll(format, "@", "-"))
	return path, execute(".", nil, "bin/manifest2sbom", "--plain", "-o", format+"="+path, input)
}

func (b *bench) mergeTwo(n int) (command, error) {
	first, err := b.sbom(cycloneDX, n)
	if err != nil {
		return command{}, err
	}
	second, err := b.sbom(spdx, n)
	return ours(n, "table", first, second), err
}

// mergeMany merges n/10 documents, of which each shares two thirds with the last.
func (b *bench) mergeMany(n int) (command, error) {
	dir, all := fmt.Sprintf("parts-%d", n), directJars(n).packages
	if err := os.Mkdir(dir, 0o777); err != nil {
		return command{}, err
	}
	var inputs []string
	for i := 0; i < n; i += 10 {
		inputs = append(inputs, fmt.Sprintf("%s/%d.json", dir, i))
		part := all[i:min(i+30, n)]
		err := writeJSON(inputs[len(inputs)-1], cycloneDX.document(product{number: i, packages: part, direct: part}))
		if err != nil {
			return command{}, err
		}
	}
	return ours(n, "table", inputs...), nil
}

// diff compares two releases, in which one component of ten differs.
func (b *bench) diff(n int) (command, error) {
	before, err := b.sbom(cycloneDX, n)
	if err != nil {
		return command{}, err
	}
	next, after := newProduct(n), fmt.Sprintf("next-%d.json", n)
	for i := 0; i < n; i += 10 {
		next.packages[i].version += "1"
	}
	diff := command{args: []string{"bin/manifest2sbom", "diff", before, after}, exitCode: 1}
	return diff, writeJSON(after, cycloneDX.document(next))
}
