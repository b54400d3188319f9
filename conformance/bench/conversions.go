package main

import "fmt"

// conversions compares CycloneDX to SPDX, and back, with the faster peer.
func (b *bench) conversions() error {
	t := table{
		head: []string{
			"Conversion", "manifest2sbom", "syft " + syftVersion, "protobom v0.7.0", "Speed (at least 4, aim 10)",
			"Memory (at most 0.6, aim 0.25)",
		},
	}
	for _, n := range []int{10_000, 100_000} {
		for _, way := range [][2]standard{{cycloneDX, spdx}, {spdx, cycloneDX}} {
			name := fmt.Sprintf("convert %s to %s, %d", way[0].name, way[1].name, n)
			if !b.rows.MatchString(name) {
				continue
			}
			f, err := b.convert(way[0], way[1], n)
			if err != nil {
				return err
			}
			faster := f[1]
			if !f[2].stopped && f[2].wall < faster.wall {
				faster = f[2]
			}
			t.row(name, f[0], f[1], f[2], atLeast(4, ratio(faster.wall, f[0].wall)),
				atMost(0.6, ratio(f[0].peak, faster.peak)))
		}
	}
	return nil
}

// convert returns the figures of manifest2sbom, syft and protobom.
func (b *bench) convert(from, to standard, n int) ([]figures, error) {
	input, err := b.sbom(from, n)
	if err != nil {
		return nil, err
	}
	syftPath, err := syft()
	if err != nil {
		return nil, err
	}
	commands := []command{
		ours(n, to.format, input),
		{args: []string{syftPath, "convert", input, "-o", to.format + "=" + output}, components: n},
		{args: []string{"bin/protobom", to.name, input, output}, components: n},
	}
	for i := range commands {
		commands[i].before = `"` // a name of its own, not a part of a reference
	}
	if n < 100_000 {
		return sideBySide(5, commands...)
	}
	// At this size a peer runs once, and protobom only for as long as it may be the faster.
	commands[1].runs = 1
	f, err := sideBySide(3, commands[:2]...)
	if err != nil {
		return nil, err
	}
	commands[2].limit = f[1].wall * 5 / 4
	last, err := sideBySide(1, commands[2])
	return append(f, last...), err
}
