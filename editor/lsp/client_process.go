package lsp

import (
	"fmt"
	"time"

	"go.lsp.dev/protocol"
)

const processPoll = time.Second

// watchClient ends the server once the client's process is gone. The end of the
// input does not tell that if another process has inherited the pipe.
//
// A process that cannot be seen to begin with is not watched: the server then
// runs in a container or on another machine, where the number means nothing.
func (s *server) watchClient(pid int) {
	if !isAlive(pid) {
		s.log(protocol.MessageTypeInfo, fmt.Sprintf("zls cannot see the client's process %d, so it will not notice its end", pid))
		return
	}
	go func() {
		for isAlive(pid) {
			select {
			case <-time.After(processPoll):
			case <-s.ctx.Done():
				return
			}
		}
		s.stop(fmt.Errorf("the client's process %d is gone", pid))
	}()
}
