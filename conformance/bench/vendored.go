package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// writeVendored makes a git repository in which each commit adds a package: a
// licence file and C sources of 2 kB, each with a copyright line.
func (b *bench) writeVendored(dir string, packages, filesEach int) error {
	license, err := b.longLicense()
	if err != nil {
		return err
	}
	var history bytes.Buffer
	add := func(path, content string) {
		fmt.Fprintf(&history, "M 644 inline %s\ndata %d\n%s\n", path, len(content), content)
	}
	r := seeded()
	for i := range packages {
		name := fmt.Sprint(namePrefix, i)
		fmt.Fprintf(&history, "commit refs/heads/main\ncommitter Bench <bench@example.org> %d +0000\ndata %d\n%s\n",
			1_700_000_000+60*i, len(name), name)
		add("vendor/"+name+"/LICENSE", fmt.Sprintf("Copyright 2024 Maker %d\n%s", i, license))
		for j := range filesEach - 1 {
			source := fmt.Appendf(nil, "/* Copyright 2024 Maker %d */\n", i)
			for len(source) < 2000 {
				source = fmt.Appendf(source, "long %s_%d = %d;\n", word(r), len(source), r.Uint32())
			}
			add(fmt.Sprintf("vendor/%s/src/part%d.c", name, j), string(source))
		}
	}
	if err := execute(".", nil, "git", "init", "--initial-branch=main", dir); err != nil {
		return err
	}
	load := exec.Command("git", "-C", dir, "fast-import", "--quiet")
	load.Env, load.Stdin, load.Stderr = environment(), &history, os.Stderr
	if err := load.Run(); err != nil {
		return err
	}
	return execute(dir, nil, "git", "reset", "--hard")
}

// longLicense returns the Apache licence, which protobom's module holds.
func (b *bench) longLicense() (string, error) {
	dir, err := exec.Command("go", "list", "-C", b.source, "-m", "-f", "{{.Dir}}",
		"github.com/protobom/protobom").Output()
	if err != nil {
		return "", err
	}
	text, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), "LICENSE"))
	return string(text), err
}

func licensedConfig(strategy string, packages int) []byte {
	config := fmt.Appendf(nil, "version_strategy: %s\nsources:\n  manifest: true\n"+
		"manifest:\n  exclude: [\"**/*\", \"!vendor/**/*\"]\n  dependencies:\n", strategy)
	for i := range packages {
		config = fmt.Appendf(config, "    %s%d: vendor/%[1]s%[2]d/**/*\n", namePrefix, i)
	}
	return config
}
