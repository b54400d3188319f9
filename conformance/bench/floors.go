package main

import (
	"fmt"
	"os"
)

// floor is a row that compares wall time with that of a simpler job.
type floor struct {
	name      string
	against   string
	most, aim float64
	runs      int
	// prepare makes the input, and returns our command and the other.
	prepare func() (command, command, error)
}

func (b *bench) floors() error {
	t := table{head: []string{"Work", "manifest2sbom", "Compared with", "Its figures", "Time", "At most", "Aim"}}
	rows := []floor{b.licensedFloor("git"), b.licensedFloor("contents")}
	for _, m := range manifests() {
		rows = append(rows, b.startFloor(m))
	}
	for _, l := range lists() {
		rows = append(rows, b.listFloor(l))
	}
	rows = append(rows, b.emptyFloor(), b.searchFloor())
	for _, row := range rows {
		if !b.rows.MatchString(row.name) {
			continue
		}
		our, other, err := row.prepare()
		if err != nil {
			return err
		}
		f, err := sideBySide(row.runs, our, other)
		if err != nil {
			return err
		}
		times := ratio(f[0].wall, f[1].wall)
		t.row(row.name, f[0], row.against, f[1], judged(times, row.most == 0 || times <= row.most),
			target(row.most), target(row.aim))
	}
	return nil
}

func target(times float64) string {
	if times == 0 {
		return ""
	}
	return fmt.Sprint(times)
}

func (b *bench) licensedFloor(strategy string) floor {
	const packages, script = 200, "cd vendored && git log --name-only && git ls-files -z | xargs -0 cat | cksum"
	return floor{
		name: "licensed, 200 packages of 50 files, versions by " + strategy, against: "`git log`, `cat`, `cksum`",
		most: 2, aim: 1, runs: 9,
		prepare: func() (command, command, error) {
			err := b.once("vendored", func() error { return b.writeVendored("vendored", packages, 50) })
			if err == nil {
				err = os.WriteFile("vendored/.licensed.yml", licensedConfig(strategy, packages), 0o666)
			}
			return ours(packages, cycloneDX.format, "vendored/.licensed.yml"),
				command{args: []string{"sh", "-c", script}}, err
		},
	}
}

// smallManifest is the number of dependencies in one.
const smallManifest = 10

func (b *bench) startFloor(m manifest) floor {
	return floor{
		name: "start, one small " + m.format + " manifest", against: "protobom, 100 components", most: 1, runs: 31,
		prepare: func() (our, other command, err error) {
			dir, err := b.project(m, smallManifest)
			if err != nil {
				return our, other, err
			}
			input, err := b.sbom(cycloneDX, 100)
			peer := command{args: []string{"bin/protobom", spdx.name, input, output}, components: 100}
			return ours(smallManifest, cycloneDX.format, dir), peer, err
		},
	}
}

func (b *bench) emptyFloor() floor {
	m := manifests()[0]
	return floor{
		name: "start, one small " + m.format + " manifest", against: "an empty Go program", aim: 1, runs: 31,
		prepare: func() (command, command, error) {
			dir, err := b.project(m, smallManifest)
			return ours(smallManifest, cycloneDX.format, dir), command{args: []string{"bin/empty"}}, err
		},
	}
}

func (b *bench) searchFloor() floor {
	return floor{
		name: "search, 100,000 files with 1,000 manifests", against: "`find`", most: 2, aim: 1, runs: 9,
		prepare: func() (command, command, error) {
			components, err := writeMonorepo("monorepo", 1000, 100)
			return ours(components, cycloneDX.format, "monorepo"), command{args: []string{"find", "monorepo"}}, err
		},
	}
}
