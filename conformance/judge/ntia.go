package judge

import "context"

// MinimumElements is what ntia-conformance-checker found. The lists hold SPDX ids.
type MinimumElements struct {
	HasAuthor         bool     `json:"hasAuthor"`
	HasTimestamp      bool     `json:"hasTimestamp"`
	HasDependencies   bool     `json:"hasDependencies"`
	WithoutName       []string `json:"withoutName"`
	WithoutVersion    []string `json:"withoutVersion"`
	WithoutIdentifier []string `json:"withoutIdentifier"`
	WithoutSupplier   []string `json:"withoutSupplier"`
	Unreachable       []string `json:"unreachable"` // from the roots; the checker asks nothing of these
}

// NTIA accepts the SPDX 2 and 3 documents in which ntia-conformance-checker finds the NTIA minimum elements.
func NTIA(ctx context.Context, paths ...string) ([]Verdict[MinimumElements], error) {
	return run[MinimumElements](ctx, pythonDriver("ntia"), paths)
}
