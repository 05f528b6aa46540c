package dap

import (
	"fmt"
	"strconv"

	protocol "github.com/google/go-dap"

	"zipperlang/editor/internal/wording"
	"zipperlang/zipper"
)

// An editor steps by instruction only in a disassembly. Here that lists the nodes
// of a thread's automaton, each at an address made of the thread's id and its own.
const nodeBits = 32

func address(thread, node int) string {
	return formatAddress(int64(threadID(thread))<<nodeBits + int64(node))
}

func formatAddress(n int64) string { return fmt.Sprintf("0x%010x", n) }

func (a *adapter) disassemble(arguments protocol.DisassembleArguments) (reply, error) {
	const mostInstructions = 10_000
	base, err := strconv.ParseInt(arguments.MemoryReference, 0, 64)
	if err != nil || arguments.InstructionCount > mostInstructions {
		return reply{}, wording.Refuse("There is no such stretch of nodes.")
	}
	instructions := []protocol.DisassembledInstruction{}
	for i := range arguments.InstructionCount {
		instructions = append(instructions, a.instructionAt(base+int64(arguments.Offset+arguments.InstructionOffset+i)))
	}
	return reply{body: protocol.DisassembleResponseBody{Instructions: instructions}}, nil
}

// instructionAt gives a blank for an address without a node, since a client must get as many as it asks for.
func (a *adapter) instructionAt(n int64) protocol.DisassembledInstruction {
	instruction := protocol.DisassembledInstruction{Address: formatAddress(n)}
	thread, err := a.threadOf(int(n >> nodeBits))
	node := n & (1<<nodeBits - 1)
	if err != nil || node/2 >= int64(len(a.run.Now().Locations(thread))) {
		return instruction
	}
	at := zipper.SyntConfig{Loc: a.run.Now().Locations(thread)[node/2], Before: node%2 == 0}
	instruction.Instruction = at.String() + "  " + wording.Label(at.Loc.Stmt)
	instruction.Symbol = a.run.program.Threads[thread].Name
	instruction.Location = a.source.describe()
	instruction.Line, instruction.Column = a.place(offsetOf(at))
	return instruction
}
