package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// output is the file or folder that a measured command writes.
const output = "output"

// command is a process to measure.
type command struct {
	args []string
	// components is how many of the generated components its output must name, and
	// before is the text that must stand before each name.
	components int
	before     string
	exitCode   int
	// runs caps its runs, and limit the time of each, unless they are zero.
	runs  int
	limit time.Duration
}

// ours returns a run of manifest2sbom that must write that many components.
func ours(components int, format string, inputs ...string) command {
	return command{
		args: append([]string{"bin/manifest2sbom", "-o", format + "=" + output}, inputs...), components: components,
	}
}

// figures are what a command costs.
type figures struct {
	wall, cpu time.Duration
	peak      int64
	// stopped says that the command ran into its limit.
	stopped bool
}

func (f figures) String() string {
	if f.stopped {
		return "stopped after " + seconds(f.wall)
	}
	return fmt.Sprintf("%s / %s / %d MiB", seconds(f.wall), seconds(f.cpu), (f.peak+1<<19)>>20)
}

func seconds(d time.Duration) string {
	switch {
	case d < 20*time.Millisecond:
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	case d < time.Second:
		return fmt.Sprintf("%.0f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}

// sideBySide runs the commands in turn, so that a change in the machine's load
// reaches them all, and returns the medians of each.
func sideBySide(runs int, commands ...command) ([]figures, error) {
	samples := make([][]figures, len(commands))
	for round := range runs {
		for i, c := range commands {
			if round >= cmp.Or(c.runs, runs) {
				continue
			}
			f, err := c.measure()
			if err == nil && round == 0 && !f.stopped {
				err = c.checkOutput()
			}
			if err != nil {
				return nil, fmt.Errorf("%s: %w", strings.Join(c.args, " "), err)
			}
			samples[i] = append(samples[i], f)
		}
	}
	medians := make([]figures, len(commands))
	for i, s := range samples {
		medians[i] = figures{
			wall:    median(s, func(f figures) time.Duration { return f.wall }),
			cpu:     median(s, func(f figures) time.Duration { return f.cpu }),
			peak:    median(s, func(f figures) int64 { return f.peak }),
			stopped: s[0].stopped,
		}
	}
	return medians, nil
}

func median[T cmp.Ordered](samples []figures, of func(figures) T) T {
	var values []T
	for _, f := range samples {
		values = append(values, of(f))
	}
	slices.Sort(values)
	return values[len(values)/2]
}

func (c command) measure() (f figures, err error) {
	if err := os.RemoveAll(output); err != nil {
		return f, err
	}
	var messages bytes.Buffer
	args := append([]string{"-limit", cmp.Or(c.limit, time.Hour).String()}, c.args...)
	watch := exec.Command("bin/stopwatch", args...)
	watch.Env, watch.Stderr = environment(), &messages
	line, err := watch.Output()
	var exitCode int
	if err == nil {
		_, err = fmt.Sscan(string(line), &exitCode, &f.wall, &f.cpu, &f.peak)
	}
	f.stopped = exitCode < 0 && c.limit > 0
	if err == nil && exitCode != c.exitCode && !f.stopped {
		err = fmt.Errorf("exit code %d", exitCode)
	}
	if err != nil {
		return f, fmt.Errorf("%w\n%.2000s", err, messages.String())
	}
	return f, nil
}

// checkOutput refuses the figures of a command that got them by dropping components.
func (c command) checkOutput() error {
	if c.components == 0 {
		return nil
	}
	found := map[int]bool{}
	err := filepath.WalkDir(output, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		for _, number := range numbersAfter(c.before+namePrefix, data) {
			found[number] = true
		}
		return err
	})
	if err == nil && len(found) != c.components {
		err = fmt.Errorf("the output names %d components of %d", len(found), c.components)
	}
	return err
}

func numbersAfter(prefix string, data []byte) (numbers []int) {
	for _, rest := range bytes.Split(data, []byte(prefix))[1:] {
		digits := rest[:len(rest)-len(bytes.TrimLeft(rest, "0123456789"))]
		if number, err := strconv.Atoi(string(digits)); err == nil {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// table prints its head with its first row, so one with no rows is left out.
type table struct {
	head    []string
	started bool
}

func (t *table) row(cells ...any) {
	if !t.started {
		t.started = true
		fmt.Printf("\n| %s |\n|%s\n", strings.Join(t.head, " | "), strings.Repeat("---|", len(t.head)))
	}
	for _, cell := range cells {
		fmt.Printf("| %v ", cell)
	}
	fmt.Println("|")
}

func ratio[T ~int64](a, b T) float64 { return float64(a) / float64(b) }

// judged shows a ratio, and marks one that misses its target.
func judged(ratio float64, reached bool) string {
	text := strconv.FormatFloat(ratio, 'f', 2, 64)
	if ratio >= 3 {
		text = strconv.FormatFloat(ratio, 'f', 1, 64)
	}
	if !reached {
		return "**" + text + ", missed**"
	}
	return text
}

func atMost(target, ratio float64) string  { return judged(ratio, ratio <= target) }
func atLeast(target, ratio float64) string { return judged(ratio, ratio >= target) }
