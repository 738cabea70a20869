package kith_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"kith"
)

// threadsOfCalls counts the threads that some calls use. One that Kith starts inherits the name of
// the one that called it.
func threadsOfCalls(t *testing.T) (count int) {
	runtime.LockOSThread()
	check(os.WriteFile("/proc/thread-self/comm", []byte("caller"), 0))
	points := euclidean(t, uniform(50_000, 2, 1), 2)
	must(points.AllNearest(ctx, 1))
	must(points.AllNearest(ctx, 1, kith.WithMethod(kith.MethodCelltree)))
	for _, file := range must(filepath.Glob("/proc/self/task/*/comm")) {
		if name, _ := os.ReadFile(file); string(name) == "caller\n" {
			count++
		}
	}
	return count
}

func TestCallsUseNoMoreThreadsThanGOMAXPROCS(t *testing.T) {
	if os.Getenv("KITH_COUNT_THREADS") != "" {
		fmt.Println(threadsOfCalls(t))
		return
	}
	if runtime.NumCPU() < 2 {
		t.Skip("needs two processors")
	}
	for _, threads := range []string{"1", "2"} {
		host := exec.Command(os.Args[0], "-test.run", t.Name())
		host.Env = append(os.Environ(), "KITH_COUNT_THREADS=1", "GOMAXPROCS="+threads)
		output, err := host.Output()
		if errors.Is(err, syscall.ENOEXEC) {
			t.Skip("the emulator cannot start another program")
		}
		equal(t, strings.Fields(string(must(output, err)))[0], threads)
	}
}

func TestPointsBorrowMemoryThatIsNotGos(t *testing.T) {
	pages := must(syscall.Mmap(-1, 0, 4096, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE))
	defer syscall.Munmap(pages)
	coords := unsafe.Slice((*float64)(unsafe.Pointer(&pages[0])), 4)
	copy(coords, []float64{0, 0, 3, 4})
	equal(t, closest(kith.BorrowPoints(coords, 2, 2, kith.Euclidean())), 5)
}
