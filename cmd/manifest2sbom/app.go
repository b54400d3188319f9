package main

import (
	"context"
	"errors"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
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
	err := dispatch(ctx, newApp(s), args)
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
	p := printer{w: s.err, colors: colorsFor(s.err)}
	for _, fault := range faults {
		p.line("", graph.Error, fault.Error())
	}
	return exitNotDone
}

// dispatch runs the command that the arguments name, or prints the help or the version.
func dispatch(ctx context.Context, app *cli.App, args []string) error {
	args, answer, err := normalizeArgs(app, args)
	if err != nil {
		return err
	}
	if answer != "" {
		_, err := io.WriteString(app.Writer, answer)
		return err
	}
	for _, command := range app.Commands {
		command.HideHelp = true // "help" may be a folder
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return err }
	}
	return app.RunContext(ctx, append([]string{app.Name}, args...))
}
