package main

import (
	"fmt"
	"sync"
	"time"
)

// showProgress shows on a terminal that work goes on, once it has taken a second.
// The function that it returns wipes the line.
func showProgress(s *settings, activity string) (done func()) {
	w := s.App.ErrWriter
	if s.Bool("quiet") || !isTerminal(w) {
		return func() {}
	}
	var ticking sync.WaitGroup
	stop, start := make(chan struct{}), time.Now()
	ticking.Go(func() {
		const wipe = "\r\x1b[K"
		pause := time.Second
		for frame := 0; ; frame++ {
			select {
			case <-time.After(pause):
				fmt.Fprintf(w, "%s%c %s, %.0f s", wipe, `|/-\`[frame%4], activity, time.Since(start).Seconds())
				pause = time.Second / 8
			case <-stop:
				if frame > 0 {
					fmt.Fprint(w, wipe)
				}
				return
			}
		}
	})
	return func() {
		close(stop)
		ticking.Wait()
	}
}
