package upload

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
)

var errCannotView = errors.New("to confirm an import, --wait needs a key with VIEW_PORTFOLIO")

// projectState is what the server says of a project. It is zero if there is none.
type projectState struct {
	UUID string
	Tags []projectTag
	// LastBOMImport is a time, in whatever form the server writes it.
	LastBOMImport any
}

func (p projectState) importedSince(before projectState) bool {
	return p.LastBOMImport != nil && fmt.Sprint(p.LastBOMImport) != fmt.Sprint(before.LastBOMImport)
}

func (u *upload) lookUp(ctx context.Context) (projectState, error) {
	p := u.options.Project
	address := u.base.JoinPath("api/v1/project", p.UUID)
	if p.UUID == "" {
		address = address.JoinPath("lookup")
		address.RawQuery = url.Values{"name": {p.Name}, "version": {p.Version}}.Encode()
	}
	var state projectState
	r, err := u.get(ctx, address)
	switch {
	case err != nil || r.status == http.StatusNotFound:
		return state, err
	case r.status == http.StatusForbidden:
		return state, fmt.Errorf("%w; %w", u.refusal(r, nil), errCannotView)
	}
	if err := r.decode(&state); err != nil {
		return state, u.refusal(r, map[int]string{http.StatusOK: wrongServer, http.StatusUnauthorized: "check the key"})
	}
	u.noteUUID(state.UUID)
	return state, nil
}

// confirm waits for the import, and returns the project after it. The server also
// says "not processing" of an import that failed or that it never heard of, so
// only the project's own time of its last import is proof.
func (u *upload) confirm(ctx context.Context, before projectState) (projectState, error) {
	const maxIdlePolls = 3 // an import that is still queued may not count as processing
	for idlePolls := 0; idlePolls < maxIdlePolls; {
		isProcessing, err := u.isProcessing(ctx)
		if err != nil {
			return projectState{}, err
		}
		if !isProcessing {
			now, err := u.lookUp(ctx)
			if err != nil || now.importedSince(before) {
				return now, err
			}
			idlePolls++
		}
		if err := sleep(ctx, u.Pause); err != nil {
			return projectState{}, err
		}
	}
	return projectState{}, fmt.Errorf(
		"the server took the SBOM and did not import it; its log says why, under the token %s", u.receipt.Token)
}

func (u *upload) isProcessing(ctx context.Context) (bool, error) {
	token := url.PathEscape(u.receipt.Token)
	r, err := u.get(ctx, u.base.JoinPath("api/v1/event/token", token))
	if err == nil && r.status == http.StatusNotFound { // before 4.11
		r, err = u.get(ctx, u.base.JoinPath("api/v1/bom/token", token))
	}
	if err != nil {
		return false, err
	}
	var state struct{ Processing bool }
	if err := r.decode(&state); err != nil {
		return false, u.refusal(r, nil)
	}
	return state.Processing, nil
}
