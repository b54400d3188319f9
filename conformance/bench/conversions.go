package main

import "fmt"

var sizes = []int{10_000, 100_000}

// conversions compares CycloneDX to SPDX, and back, with the faster peer and with a
// copy of the input.
func (b *bench) conversions() error {
	t := table{head: []string{
		"Conversion", "manifest2sbom", "syft " + syftVersion, "protobom v0.7.0", "Token copy",
		"Speed (at least 6)", "Memory (at most 0.5)", "Time of the copy (at most 3)",
	}}
	for _, n := range sizes {
		for _, way := range [][2]standard{{cycloneDX, spdx}, {spdx, cycloneDX}} {
			name := fmt.Sprintf("convert %s to %s, %d", way[0].name, way[1].name, n)
			if !b.rows.MatchString(name) {
				continue
			}
			f, err := b.convert(way[0], way[1], n)
			if err != nil {
				return err
			}
			faster := f.syft
			if !f.protobom.stopped && f.protobom.wall < faster.wall {
				faster = f.protobom
			}
			speed := atLeast(6, ratio(faster.wall, f.ours.wall))
			memory := atMost(0.5, ratio(f.ours.peak, faster.peak))
			overCopy := atMost(3, ratio(f.ours.wall, f.tokenCopy.wall))
			t.row(name, f.ours, f.syft, f.protobom, f.tokenCopy, speed, memory, overCopy)
		}
	}
	return nil
}

type conversion struct{ ours, tokenCopy, syft, protobom figures }

func (b *bench) convert(from, to standard, n int) (conversion, error) {
	input, err := b.sbom(from, n)
	if err != nil {
		return conversion{}, err
	}
	syftPath, err := syft()
	if err != nil {
		return conversion{}, err
	}
	// The quote makes it a name of its own, and not a part of a reference.
	run := func(args ...string) command { return command{args: args, components: n, before: `"`} }
	us := run(ours(n, to.format, input).args...)
	tokenCopy := run("bin/tokencopy", input, output)
	syftRun := run(syftPath, "convert", input, "-o", to.format+"="+output)
	protobom := run("bin/protobom", to.name, input, output)
	if n < 100_000 {
		f, err := sideBySide(9, us, tokenCopy, syftRun, protobom)
		if err != nil {
			return conversion{}, err
		}
		return conversion{f[0], f[1], f[2], f[3]}, nil
	}

	// At this size a peer runs once, and protobom only for as long as it may be the faster.
	syftRun.runs = 1
	f, err := sideBySide(5, us, tokenCopy, syftRun)
	if err != nil {
		return conversion{}, err
	}
	protobom.limit = f[2].wall * 5 / 4
	last, err := sideBySide(1, protobom)
	if err != nil {
		return conversion{}, err
	}
	return conversion{f[0], f[1], f[2], last[0]}, nil
}

// ortResults compares the writing of an ORT result with that of SPDX.
func (b *bench) ortResults() error {
	t := table{head: []string{"From CycloneDX", "As ORT", "As SPDX", "Time (at most 2)", "Memory (at most 1.5)"}}
	for _, n := range sizes {
		for _, format := range []string{"ort-json", "ort-yaml"} {
			name := fmt.Sprintf("write %s, %d", format, n)
			if !b.rows.MatchString(name) {
				continue
			}
			input, err := b.sbom(cycloneDX, n)
			if err != nil {
				return err
			}
			f, err := sideBySide(5, ours(n, format, input), ours(n, spdx.format, input))
			if err != nil {
				return err
			}
			t.row(name, f[0], f[1], atMost(2, ratio(f[0].wall, f[1].wall)), atMost(1.5, ratio(f[0].peak, f[1].peak)))
		}
	}
	return nil
}
