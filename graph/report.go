package graph

import (
	"strconv"
)

// Report collects what a step of a conversion has to say. It is not safe for
// concurrent use: give each goroutine its own, and Append them in a fixed order.
type Report struct {
	Diagnostics []Diagnostic `json:"diagnostics"`
	Losses      []Loss       `json:"losses"`
}

// Position is a place in a file. Lines and columns start at 1; 0 is unknown.
type Position struct {
	File   string `json:"file,omitzero"`
	Line   int    `json:"line,omitzero"`
	Column int    `json:"column,omitzero"`
}

// String returns "file:line:column", as far as they are known.
func (p Position) String() string {
	s := p.File
	if p.Line > 0 {
		s += ":" + strconv.Itoa(p.Line)
		if p.Column > 0 {
			s += ":" + strconv.Itoa(p.Column)
		}
	}
	return s
}

// Severity says how much a diagnostic matters.
type Severity string

// The severities. An error means that the step gave no usable result.
const (
	Info    Severity = "info"
	Warning Severity = "warning"
	Error   Severity = "error"
)

// Diagnostic says what is wrong, where, and what to do about it.
type Diagnostic struct {
	Severity Severity `json:"severity"`
	// Code names the kind of fault for programs, such as "unknown-key".
	Code    string `json:"code"`
	Message string `json:"message"`
	Position
}

// String returns "file:line:column: severity: message".
func (d Diagnostic) String() string {
	s := string(d.Severity) + ": " + d.Message
	if d.File != "" {
		s = d.Position.String() + ": " + s
	}
	return s
}

// Loss is a fact of the input that does not reach an output.
type Loss struct {
	// Output is the format that lacks the fact. It is empty for a part of the
	// input that was not understood, and so reaches no output.
	Output string `json:"output"`
	// Component is an ID, or empty for a fact about the document.
	Component string `json:"component"`
	// Field is the JSON name of a field of Component or Document, "component"
	// for a component left out whole, or the key of input that was not understood.
	Field  string `json:"field"`
	Reason string `json:"reason"`
}

// Infof records a remark that needs no action.
func (r *Report) Infof(at Position, code, format string, args ...any) {
	r.add(Info, at, code, formatMessage(format, args...))
}

// Warnf records a fault that the step got past.
func (r *Report) Warnf(at Position, code, format string, args ...any) {
	r.add(Warning, at, code, formatMessage(format, args...))
}

// Errorf records a fault that fails the step. The step should go on looking,
// so that all faults come in one run.
func (r *Report) Errorf(at Position, code, format string, args ...any) {
	r.add(Error, at, code, formatMessage(format, args...))
}

func (r *Report) add(severity Severity, at Position, code, message string) {
	r.Diagnostics = append(r.Diagnostics, Diagnostic{severity, code, message, at})
}

// Lose records a loss.
func (r *Report) Lose(component, field, reason string) {
	r.Losses = append(r.Losses, Loss{Component: component, Field: field, Reason: reason})
}

// Append adds the contents of another report.
func (r *Report) Append(other Report) {
	r.Diagnostics = append(r.Diagnostics, other.Diagnostics...)
	r.Losses = append(r.Losses, other.Losses...)
}

// Has reports whether there is a diagnostic of that severity.
func (r *Report) Has(severity Severity) bool {
	for _, d := range r.Diagnostics {
		if d.Severity == severity {
			return true
		}
	}
	return false
}
