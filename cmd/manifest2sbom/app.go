package main

import (
	"context"
	"errors"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// The exit codes.
const (
	exitDone       = 0
	exitGateFailed = 1
	exitNotDone    = 2
)

var (
	// errGate ends a run whose findings are printed already.
	errGate = errors.New("a gate failed")
	// errShown ends a run whose errors are printed already.
	errShown = errors.New("the job could not be done")
)

type streams struct {
	in       io.Reader
	out, err io.Writer
}

func newApp(s streams) *cli.App {
	return &cli.App{
		Name:  version.Name,
		Usage: "manifest2sbom turns manifests and SBOMs into SBOMs and other manifests, and loses nothing in silence.",
		Commands: []*cli.Command{
			convertCommand(),
			checkCommand(),
			diffCommand(),
			uploadCommand(),
			formatsCommand(),
			completionCommand(),
		},
		Reader: s.in, Writer: s.out, ErrWriter: s.err,
		// "Acme, Inc." is one value.
		DisableSliceFlagSeparator: true,
		// Ours is in help.go. The library's is a global flag, which each run would write.
		HideHelp: true,
		// The library would call os.Exit.
		ExitErrHandler: func(*cli.Context, error) {},
	}
}

func run(ctx context.Context, args []string, s streams) int {
	app := newApp(s)
	args, answer, err := arrange(app, args)
	switch {
	case answer != "":
		_, err = io.WriteString(s.out, answer)
	case err == nil:
		for _, command := range app.Commands {
			command.HideHelp = true // "help" may be a folder
			command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return err }
		}
		err = app.RunContext(ctx, append([]string{app.Name}, args...))
	}
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errGate):
		return exitGateFailed
	case errors.Is(err, context.Canceled):
		err = errors.New("interrupted; nothing was written")
	case errors.Is(err, errShown):
		return exitNotDone
	}
	faults := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		faults = joined.Unwrap()
	}
	for _, fault := range faults {
		printer{w: s.err, colors: colorsFor(s.err)}.line("", graph.Error, weburl.Redact(fault.Error()))
	}
	return exitNotDone
}
