package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// list is a supplementary format, whose rows compare it with an ortproject file of as many entries.
type list struct {
	manifest
	// file is the input, if a search does not find it.
	file string
	// pinned says that the entries are submodules, whose commits git holds.
	pinned bool
}

func lists() []list {
	return []list{
		{manifest: manifest{"esp-idf", espIDFProject}},
		{manifest: manifest{"cgmanifest", cgManifest}},
		{manifest: manifest{"meson", mesonWraps}},
		{manifest: manifest{"spreadsheet", spreadsheet}, file: "parts.csv"},
		{manifest: manifest{"gitmodules", gitModules}, pinned: true},
		{manifest: manifest{"west", westManifest}},
	}
}

func (b *bench) listFloor(l list) floor {
	return floor{
		name: fmt.Sprintf("list, %d %s entries", small, l.format), against: "as many ortproject entries",
		most: 3, aim: 1, runs: 5,
		prepare: func() (our, other command, err error) {
			dir, err := b.project(l.manifest, small)
			if err == nil && l.pinned {
				err = pinSubmodules(dir)
			}
			if err != nil {
				return our, other, err
			}
			ortDir, err := b.project(manifests()[0], small)
			return ours(small, cycloneDX.format, filepath.Join(dir, l.file)), ours(small, cycloneDX.format, ortDir), err
		},
	}
}

func espIDFProject(_ string, needs []*pkg) files {
	locked := join(needs, "", func(p *pkg) string {
		return fmt.Sprintf("  %s/%s:\n    component_hash: %s\n    dependencies: []\n    source:\n"+
			"      registry_url: https://registry.example/\n      type: service\n    version: %s\n",
			p.vendor, p.name, p.sha256, p.version)
	})
	direct := join(needs, "", func(p *pkg) string { return "- " + p.vendor + "/" + p.name + "\n" })
	return files{"dependencies.lock": "dependencies:\n" + locked + "direct_dependencies:\n" + direct +
		"manifest_hash: 0a\ntarget: esp32\nversion: 2.0.0\n"}
}

func cgManifest(_ string, needs []*pkg) files {
	return files{"cgmanifest.json": `{"registrations": [` + join(needs, ",\n", func(p *pkg) string {
		return fmt.Sprintf(`{"component": {"type": "git", "git": {"repositoryUrl": %q, "commitHash": %q}}, `+
			`"license": %q, "description": %q}`, p.repository(), p.sha1, p.license, p.description)
	}) + "]}"}
}

func mesonWraps(_ string, needs []*pkg) files {
	tree := files{}
	for _, p := range needs {
		wrap := fmt.Sprintf("[wrap-git]\nurl = %s\nrevision = %s\n", p.repository(), p.sha1)
		tree["subprojects/"+p.name+".wrap"] = wrap
	}
	return tree
}

func spreadsheet(_ string, needs []*pkg) files {
	return files{"parts.csv": "Name,Version,Package URL,Licence,Description\n" + join(needs, "", func(p *pkg) string {
		return fmt.Sprintf("%s,%s,%s,%s,%q\n", p.name, p.version, p.purl(), p.license, p.description)
	})}
}

func gitModules(_ string, needs []*pkg) files {
	return files{".gitmodules": join(needs, "", func(p *pkg) string {
		return fmt.Sprintf("[submodule %q]\n\tpath = lib/%s\n\turl = %s\n", p.name, p.name, p.repository())
	})}
}

func pinSubmodules(dir string) error {
	if err := execute(dir, nil, "git", "init", "-q"); err != nil {
		return err
	}
	gitlink := func(p *pkg) string { return "160000 " + p.sha1 + "\tlib/" + p.name + "\n" }
	cmd := exec.Command("git", "-C", dir, "update-index", "--index-info")
	cmd.Stdin = strings.NewReader(join(newPackages(small), "", gitlink))
	return cmd.Run()
}

func westManifest(_ string, needs []*pkg) files {
	return files{"west.yml": "manifest:\n  projects:\n" + join(needs, "", func(p *pkg) string {
		return fmt.Sprintf("    - name: %s\n      url: %s\n      revision: %q\n      groups: [hal]\n",
			p.name, p.repository(), p.sha1)
	})}
}
