// Command stopwatch runs a command with its output discarded, and prints its exit
// code, wall and CPU time in nanoseconds, and peak resident memory in bytes.
//
//	stopwatch [-limit DURATION] COMMAND [ARGUMENT...]
//
// It is a program of its own because Linux counts a parent's peak memory as its
// child's, and the benchmark's is large.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

func main() {
	limit := flag.Duration("limit", time.Hour, "stop the command after this time; its exit code is then -1")
	flag.Parse()
	ctx, cancel := context.WithTimeout(context.Background(), *limit)
	defer cancel()
	command := exec.CommandContext(ctx, flag.Arg(0), flag.Args()[1:]...)
	command.Stderr = os.Stderr

	start := time.Now()
	err := command.Run()
	wall, state := time.Since(start), command.ProcessState
	if state == nil || !state.Exited() && ctx.Err() == nil {
		log.Print(err)
		return
	}
	peak := state.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	fmt.Printf("%d %d %d %d\n", state.ExitCode(), wall, state.UserTime()+state.SystemTime(), peak)
}
