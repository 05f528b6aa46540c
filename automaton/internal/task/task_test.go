package task

import (
	"runtime"
	"strings"
	"testing"
)

func TestWorkComesInSlices(t *testing.T) {
	rounds := 0
	task := Start(func(m *Meter) {
		for range 3 {
			rounds++
			m.Spend(Slice)
		}
	})
	for want := 1; want <= 3; want++ {
		if status := task.Advance(0); status != Busy || rounds != want {
			t.Fatalf("status %d after %d rounds, want Busy after %d", status, rounds, want)
		}
	}
	for range 2 {
		if task.Advance(0) != Done {
			t.Error("the task did not end and stay ended")
		}
	}
}

func TestAnAllocationWaitsForRoom(t *testing.T) {
	var list []uint32
	task := Start(func(m *Meter) {
		Free(m, Make[uint64](m, 10))
		list = Make[uint32](m, 100)
		m.Spend(Slice)
	})
	for _, room := range []int64{79, 80, 399} {
		if status := task.Advance(room); status != OutOfRoom || list != nil || task.Bytes() != 0 {
			t.Fatalf("room %d: status %d with %d bytes", room, status, task.Bytes())
		}
	}
	if status := task.Advance(400); status != Busy || task.Bytes() != 400 {
		t.Errorf("status %d with %d bytes, want Busy with 400", status, task.Bytes())
	}
}

func TestAppendCountsWhatItHolds(t *testing.T) {
	var m Meter
	var list []uint16
	for i := range uint16(1000) {
		if list = Append(&m, list, i); list[i/2] != i/2 || m.Bytes() != 2*int64(cap(list)) {
			t.Fatalf("%d bytes for a capacity of %d", m.Bytes(), cap(list))
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause, _ := recover().(string); !strings.HasPrefix(cause, "lost my way") || !strings.Contains(cause, "task_test.go") {
			t.Errorf("recovered %q", cause)
		}
	}()
	Start(func(*Meter) { panic("lost my way") }).Advance(0)
}

func endless(ended chan struct{}) *Task {
	task := Start(func(m *Meter) {
		defer close(ended)
		for {
			m.Spend(Slice)
		}
	})
	task.Advance(0)
	return task
}

func TestAnUnwantedTaskEnds(t *testing.T) {
	abandoned, dropped := make(chan struct{}), make(chan struct{})
	task := endless(abandoned)
	task.Abandon()
	<-abandoned
	if task.Advance(0) != Done {
		t.Error("an abandoned task went on")
	}
	endless(dropped)
	runtime.GC()
	<-dropped
}
