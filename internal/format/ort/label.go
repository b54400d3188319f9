package ort

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// Labels are ORT's free names and values, and the slot for carried facts.
type Labels map[string]string

// LabelsOf returns the labels that a map can hold: the first of each name.
func LabelsOf(labels []graph.Label) Labels {
	var native Labels
	for _, l := range labels {
		_, taken := native[l.Name]
		if !taken && isLabelName(l.Name) {
			native.Set(l.Name, l.Value)
		}
	}
	return native
}

// isLabelName reports whether a label of that name is read back as it is written.
func isLabelName(name string) bool {
	return name != "" && name == strings.TrimSpace(name) && !loss.Reserved(name)
}

// Set adds a label, also to a nil map.
func (l *Labels) Set(name, value string) {
	if *l == nil {
		*l = Labels{}
	}
	(*l)[name] = value
}

// Carry adds carried facts. A qualifier, if any, says whose facts they are.
func (l *Labels) Carry(qualifier string, entries []loss.Entry) {
	loss.Number(entries)
	for _, e := range entries {
		if qualifier != "" {
			e.Name = loss.Prefix + qualifier + strings.TrimPrefix(e.Name, loss.Prefix)
		}
		l.Set(e.Name, e.Value)
	}
}

// Emit writes the labels by name.
func (l Labels) Emit(e *encode.Encoder) {
	e.Open('{')
	for _, label := range l.Graph() {
		e.Key(label.Name)
		e.Text(label.Value)
	}
	e.Close('}')
}

// Graph returns the labels by name.
func (l Labels) Graph() []graph.Label {
	if len(l) == 0 {
		return nil
	}
	labels := make([]graph.Label, 0, len(l))
	for name, value := range l {
		labels = append(labels, graph.Label{Name: name, Value: value})
	}
	slices.SortFunc(labels, func(a, b graph.Label) int { return strings.Compare(a.Name, b.Name) })
	return labels
}

// TakeCarried removes the labels that take accepts as carried facts.
func TakeCarried(labels []graph.Label, take func(loss.Entry) bool) []graph.Label {
	labels = slices.DeleteFunc(labels, func(l graph.Label) bool {
		return loss.Reserved(l.Name) && take(loss.Entry(l))
	})
	if len(labels) == 0 {
		return nil
	}
	return labels
}
