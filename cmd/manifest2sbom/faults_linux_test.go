package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

func TestAStrangersRepository(t *testing.T) {
	outside := t.TempDir()
	formattest.Files{"ortproject.yml": project("secret")}.WriteTo(t, outside)
	enter(t, formattest.Files{
		"real/ortproject.yml": project("one"), "leak/x": "", "pipe/x": "", "loop/x": "", "huge/ortproject.yml": "",
	})
	if err := errors.Join(
		os.Symlink(outside, "linked-folder"),
		os.Symlink("..", "real/up"),
		os.Symlink("ortproject.yml", "loop/ortproject.yml"),
		os.Symlink(outside+"/ortproject.yml", "leak/ortproject.yml"),
		syscall.Mkfifo("pipe/ortproject.yml", 0o644),
		os.Truncate("huge/ortproject.yml", 65<<20),
	); err != nil {
		t.Fatal(err)
	}
	got := execute(t, "", "-o", "tree")
	expect(t, `2
huge/ortproject.yml: error: the file is over the limit of 64 MiB; split it, or leave it out
leak/ortproject.yml: error: the path leads out of the root folder; widen --root to include it
loop/ortproject.yml: error: too many levels of symbolic links; make it a readable file, or leave it out
pipe/ortproject.yml: error: not a regular file; make it a readable file, or leave it out
`, fmt.Sprint(got.code, "\n", got.stdout, got.stderr))
	partial := succeed(t, "-o", "tree", "--keep-going")
	expect(t, "one\n\nIncomplete: components are known to be missing; -v says why.\n", partial)
}

func TestAFaultLeavesTheOldOutputsAndNoTemporaryFile(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	var purls []string
	for i := range 2000 { // more than a pipe holds
		purls = append(purls, fmt.Sprint("a", i, "@1"))
	}
	before := formattest.Files{"ortproject.yml": project("one", purls...), "old.json": "old"}
	// A disturbance comes after the first byte of standard output, when all files are staged.
	type disturbance func(p *os.Process, stdout io.Closer) error
	closePipe := func(_ *os.Process, stdout io.Closer) error { return stdout.Close() }
	send := func(signal os.Signal) disturbance {
		return func(p *os.Process, _ io.Closer) error { return p.Signal(signal) }
	}
	for name, fault := range map[string]struct {
		shell, message string
		disturb        disturbance
	}{
		"a full device": {shell: `exec "$@" >/dev/full`, message: "no space left on device"},
		"a full disk":   {shell: `ulimit -f 8; exec "$@"`, message: "cannot write old.json: file too large"},
		"a closed pipe": {`exec "$@"`, "broken pipe", closePipe},
		"an interrupt":  {`exec "$@"`, "interrupted", send(syscall.SIGINT)},
		"a termination": {`exec "$@"`, "interrupted", send(syscall.SIGTERM)},
	} {
		enter(t, before)
		var stderr strings.Builder
		cmd := exec.CommandContext(t.Context(), "sh", "-c", fault.shell, "sh", self,
			"-o", "old.json", "-o", "new/b.spdx", "-o", "licensed=new/folder", "-o", "spdx-json")
		cmd.Env = append(os.Environ(), asCommand+"=1")
		cmd.Stderr = &stderr
		stdout, err := cmd.StdoutPipe()
		err = errors.Join(err, cmd.Start())
		if err == nil && fault.disturb != nil {
			_, err = stdout.Read(make([]byte, 1))
			err = errors.Join(err, fault.disturb(cmd.Process, stdout))
		}
		if err != nil {
			t.Fatal(err)
		}
		_ = cmd.Wait() // the exit code says more
		if cmd.ProcessState.ExitCode() != exitNotDone || !strings.Contains(stderr.String(), fault.message) {
			t.Errorf("%s: %s, %q", name, cmd.ProcessState, stderr.String())
		}
		if after := golden.Read(t, "."); !maps.Equal(before, after) {
			t.Errorf("%s: the files have changed, and are now %d", name, len(after))
		}
		if _, err := os.Stat("new"); err == nil {
			t.Errorf("%s: a new folder is left", name)
		}
	}
}
