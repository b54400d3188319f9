package graph

import "time"

// Annotation is a dated remark by someone on one element, or on the document.
type Annotation struct {
	// LocalID is what the rest of the document refers to it by, if anything.
	LocalID string `json:"localId,omitzero"`
	Subject Ref    `json:"subject,omitzero"`
	Text    string `json:"text,omitzero"`
	// Review says that it comes from a review of the subject.
	Review bool `json:"review,omitzero"`
	// Author or Tool made it.
	Author     Party       `json:"author,omitzero"`
	Tool       Tool        `json:"tool,omitzero"`
	Created    time.Time   `json:"created,omitzero"`
	Extensions []Extension `json:"extensions,omitempty"`
}

// Snippet is a part of a file that has an origin or a licence of its own.
type Snippet struct {
	// LocalID is what the rest of the document refers to it by.
	LocalID string `json:"localId,omitzero"`
	Name    string `json:"name,omitzero"`
	File    Ref    `json:"file,omitzero"`
	Bytes   Span   `json:"bytes,omitzero"`
	Lines   Span   `json:"lines,omitzero"`
	Comment string `json:"comment,omitzero"`

	// The fields below mean what they do in a [Component].
	ConcludedLicenses []License   `json:"concludedLicenses,omitempty"`
	DetectedLicenses  []License   `json:"detectedLicenses,omitempty"`
	Copyright         string      `json:"copyright,omitzero"`
	Notices           []Notice    `json:"notices,omitempty"`
	Labels            []Label     `json:"labels,omitempty"`
	Extensions        []Extension `json:"extensions,omitempty"`
}

// Span is a range of bytes or lines. It counts from 1, and includes its end.
type Span struct {
	Start int `json:"start,omitzero"`
	End   int `json:"end,omitzero"`
}
