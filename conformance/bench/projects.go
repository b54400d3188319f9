package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// files are contents by their paths.
type files map[string]string

func (f files) write(dir string) error {
	for name, content := range f {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// manifest is a format of manifests, with the files of a project in it.
type manifest struct {
	format  string
	project func(name string, needs []*pkg) files
}

func manifests() []manifest {
	return []manifest{
		{"ortproject", ortProject}, {"sysand", sysandProject}, {"builder", builderProject},
		{"qompoter", qompoterProject}, {"licensed", licensedProject},
	}
}

// project returns the folder of a project with n dependencies.
func (b *bench) project(m manifest, n int) (string, error) {
	dir := fmt.Sprintf("%s-%d", m.format, n)
	return dir, b.once(dir, func() error { return m.project("product", newPackages(n)).write(dir) })
}

// writeMonorepo writes projects of that many files, ten to a folder, and returns
// how many packages they depend on. Each has five, and shares three with the last
// project of its format. licensed is left out: its work is to read the files.
func writeMonorepo(dir string, projects, filesEach int) (int, error) {
	formats := slices.DeleteFunc(manifests(), func(m manifest) bool { return m.format == "licensed" })
	const fresh, needed = 2, 5
	perFormat := (projects/len(formats)-1)*fresh + needed
	packages := newPackages(perFormat * len(formats))
	for i := range projects {
		format, turn := i%len(formats), i/len(formats)
		name := fmt.Sprint("service", i)
		tree := formats[format].project(name, packages[format*perFormat+turn*fresh:][:needed])
		for j := 0; len(tree) < filesEach; j++ {
			tree[fmt.Sprintf("src/part%d/file%d.c", j/10, j)] = ""
		}
		if err := tree.write(filepath.Join(dir, fmt.Sprint("team", i/25), name)); err != nil {
			return 0, err
		}
	}
	return len(packages), nil
}

func join(needs []*pkg, separator string, text func(*pkg) string) string {
	return strings.Join(each(needs, text), separator)
}

func ortProject(name string, needs []*pkg) files {
	return files{"ortproject.yml": "projectName: " + name + "\ndeclaredLicenses: [MIT]\ndependencies:\n" +
		join(needs, "", func(p *pkg) string {
			return fmt.Sprintf("  - purl: %s\n    description: %s\n    declaredLicenses: [%s]\n    scopes: [main]\n",
				p.purl(), p.description, p.license)
		})}
}

func sysandProject(name string, needs []*pkg) files {
	iri := func(p *pkg) string { return `"pkg:sysand/` + p.vendor + "/" + p.name + `"` }
	usages := join(needs, ",\n", func(p *pkg) string {
		return fmt.Sprintf(`{"resource": %s, "versionConstraint": "^%s"}`, iri(p), p.version)
	})
	locked := join(needs, "", func(p *pkg) string {
		return fmt.Sprintf("\n[[project]]\npublisher = %q\nname = %q\nversion = %q\n"+
			"identifiers = [%s]\nsources = [{ remote_git = %q }]\n",
			p.vendor, p.name, p.version, iri(p), p.repository())
	})
	return files{
		".project.json": fmt.Sprintf(
			`{"name": %q, "publisher": "bench", "version": "2.0.0", "license": "MIT", "usage": [%s]}`, name, usages),
		".meta.json": fmt.Sprintf(`{"index": {}, "created": %q}`, created),
		"sysand-lock.toml": fmt.Sprintf("lock_version = \"0.5\"\n\n"+
			"[[project]]\npublisher = \"bench\"\nname = %q\nversion = \"2.0.0\"\n"+
			"usages = [%s]\nsources = [{ editable = \".\" }]\n%s", name, join(needs, ", ", iri), locked),
	}
}

func builderProject(name string, needs []*pkg) files {
	return files{"project.yaml": "info:\n  name: " + name +
		"\n  version: 2.0.0\n  languages: java\ndependencies:\n" + join(needs, "", func(p *pkg) string {
		return fmt.Sprintf("  %s:\n    spec: remote:org.%s:%[1]s:%[3]s\n    scope: [compile, package]\n",
			p.name, p.vendor, p.version)
	})}
}

func qompoterProject(name string, needs []*pkg) files {
	required := join(needs, ",\n", func(p *pkg) string {
		return fmt.Sprintf(`"%s/%s": "v%s"`, p.vendor, p.name, p.version)
	})
	locked := join(needs, ",\n", func(p *pkg) string {
		return fmt.Sprintf(`"%s/%s": {"version": "v%s", "type": "git", "url": %q, "md5sum": %q}`,
			p.vendor, p.name, p.version, p.repository(), p.sha1[:32])
	})
	return files{
		"qompoter.json": fmt.Sprintf(`{"name": "bench/%s", "version": "v2.0", "license": "MIT", "require": {%s}}`,
			name, required),
		"qompoter.lock": fmt.Sprintf(`{"name": "bench/%s", "date": %q, "require": {%s}}`, name, created, locked),
	}
}

func licensedProject(name string, needs []*pkg) files {
	tree := files{".licensed.yml": "name: " + name +
		"\nroot: true\nversion_strategy: contents\nsources:\n  manifest: true\nmanifest:\n  dependencies:\n" +
		join(needs, "", func(p *pkg) string {
			return fmt.Sprintf("    %s: vendor/%[1]s/*\n", p.name)
		}) + "  exclude: .licensed.yml\n"}
	for _, p := range needs {
		tree["vendor/"+p.name+"/code.c"] = fmt.Sprintf(
			"// SPDX-License-Identifier: %s\n// Copyright 2024 %s\n\nint number = %d;\n",
			p.license, p.supplier(), p.number)
	}
	return tree
}
