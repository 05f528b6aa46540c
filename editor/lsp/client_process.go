package lsp

import (
	"fmt"
	"time"
)

const processPoll = time.Second

// watchClient ends the server once the client's process is gone. The end of the
// input does not tell that if another process has inherited the pipe.
func (s *server) watchClient(pid int) {
	for {
		select {
		case <-time.After(processPoll):
		case <-s.ctx.Done():
			return
		}
		if !isAlive(pid) {
			s.stop(fmt.Errorf("process %d, the processId of initialize, is gone", pid))
		}
	}
}
