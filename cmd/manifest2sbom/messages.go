package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/scanned"
	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// Without -v, this many messages of one kind are shown for a file, and this many
// fields for an output's losses.
const (
	shownWarnings   = 5
	shownErrors     = 100
	shownLossFields = 5
)

// printer writes a report to standard error.
type printer struct {
	w              io.Writer
	colors         terminal.Colors
	quiet, verbose bool
}

func newPrinter(s *settings) printer {
	w := s.App.ErrWriter
	return printer{w: w, colors: colorsFor(w), quiet: s.Bool("quiet"), verbose: s.Bool("verbose")}
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func colorsFor(w io.Writer) terminal.Colors {
	return terminal.Colors(os.Getenv("NO_COLOR") == "" && isTerminal(w))
}

// report prints the diagnostics and a summary of the losses.
func (p printer) report(report graph.Report) {
	p.diagnostics(report.Diagnostics)
	if !p.quiet {
		p.losses(report.Losses)
	}
}

// failure prints the report of a run that err has ended, and returns what is left
// to do about it. What fails --strict is printed even with -q.
func (p printer) failure(report graph.Report, err error) error {
	if errors.Is(err, errGate) {
		p.quiet = false
		p.report(report)
		p.line("", graph.Error, "--strict allows no warning and no loss, so no document was put out")
		return err
	}
	p.diagnostics(report.Diagnostics)
	if report.Has(graph.Error) {
		return errShown
	}
	return err
}

// line prints a message. All of them pass through here, and may quote any input.
func (p printer) line(place string, severity graph.Severity, message string) {
	message = weburl.Redact(message)
	if place != "" {
		place = p.colors.Paint(terminal.Bold, terminal.Safe(weburl.Redact(place)+":")) + " "
	}
	label := p.colors.Paint(severityStyle(severity), string(severity)+":")
	fmt.Fprintf(p.w, "%s%s %s\n", place, label, terminal.Safe(message))
}

func severityStyle(severity graph.Severity) terminal.Style {
	switch severity {
	case graph.Error:
		return terminal.Red
	case graph.Info:
		return terminal.Dim
	}
	return terminal.Yellow
}

// diagnostics prints all of them with -v. Otherwise it leaves out the remarks, but
// for that on what was not read, and with -q all but the errors.
func (p printer) diagnostics(all []graph.Diagnostic) {
	if p.verbose {
		for _, d := range all {
			p.line(d.Position.String(), d.Severity, d.Message)
		}
		return
	}
	p.condensed(slices.DeleteFunc(slices.Clone(all), func(d graph.Diagnostic) bool {
		// What is missing from a result is worth a line, though nothing is wrong with the input.
		isRemark := d.Severity == graph.Info && d.Code != scanned.Code && d.Code != "partly-read"
		return isRemark || p.quiet && d.Severity != graph.Error
	}))
}

// condensed prints equal messages once, and only counts the tail of a long run of one kind.
func (p printer) condensed(all []graph.Diagnostic) {
	// These are counted by textKey and kindKey.
	repeats := map[graph.Diagnostic]int{}
	remaining := map[graph.Diagnostic]int{}
	shown := map[graph.Diagnostic]int{}
	for _, d := range all {
		repeats[textKey(d)]++
		remaining[kindKey(d)]++
	}
	for _, d := range all {
		kind := kindKey(d)
		count := repeats[textKey(d)]
		if count == 0 || remaining[kind] == 0 {
			continue
		}
		if shown[kind] == mostShown(d.Severity) {
			tail := fmt.Sprintf("and %d more of this kind (%s); -v lists them", remaining[kind], d.Code)
			p.line(d.File, d.Severity, tail)
			remaining[kind] = 0
			continue
		}
		message := d.Message
		if count > 1 {
			message += fmt.Sprintf(" (%d times)", count)
		}
		p.line(d.Position.String(), d.Severity, message)
		shown[kind]++
		remaining[kind] -= count
		repeats[textKey(d)] = 0
	}
}

// textKey is equal for diagnostics that say the same of one file.
func textKey(d graph.Diagnostic) graph.Diagnostic {
	d.Line, d.Column = 0, 0
	return d
}

// kindKey is equal for diagnostics of one code and file.
func kindKey(d graph.Diagnostic) graph.Diagnostic {
	d.Message = ""
	return textKey(d)
}

func mostShown(severity graph.Severity) int {
	if severity == graph.Error {
		return shownErrors
	}
	return shownWarnings
}

// losses prints one line an output, with the fields that lose the most.
func (p printer) losses(all []graph.Loss) {
	const severity = "loss"
	var outputs []string
	counts := map[string]map[string]int{}
	for _, l := range all {
		output := cmp.Or(l.Output, "input")
		if p.verbose {
			p.line(output, severity, fmt.Sprintf("%s: %s: %s", cmp.Or(l.Component, "the document"), l.Field, l.Reason))
			continue
		}
		if counts[output] == nil {
			outputs = append(outputs, output)
			counts[output] = map[string]int{}
		}
		counts[output][l.Field]++
	}
	for _, output := range outputs {
		p.line(output, severity, summarize(counts[output])+"; -v lists them")
	}
}

func summarize(counts map[string]int) string {
	fields := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], strings.Compare(a, b))
	})
	var parts []string
	for _, field := range fields[:min(len(fields), shownLossFields)] {
		parts = append(parts, fmt.Sprintf("%s (%d)", field, counts[field]))
	}
	if more := len(fields) - len(parts); more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(parts, ", ")
}
