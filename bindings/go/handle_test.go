package kith

import (
	"runtime"
	"testing"
	"time"
)

func TestHandleIsFreedOnceAfterItsLastCall(t *testing.T) {
	frees := 0
	points := &Points{own(1, func(uintptr) { frees++ })}
	err := use(points, func(uintptr) error {
		err := points.Close()
		if frees != 0 {
			t.Error("freed during a call")
		}
		return err
	})
	if err != nil || points.Close() == nil || frees != 1 {
		t.Errorf("error %v, %d frees", err, frees)
	}
}

func TestHandleThatIsForgottenIsFreed(t *testing.T) {
	freed := make(chan struct{})
	own(1, func(uintptr) { close(freed) })
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); {
		runtime.GC()
		select {
		case <-freed:
			return
		case <-time.After(time.Millisecond):
		}
	}
	t.Error("never freed")
}
